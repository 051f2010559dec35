import { ApolloProvider } from "@apollo/client/react";
import { createRoot } from "react-dom/client";
import { client } from "./api/client";
import { App } from "./app";

createRoot(document.getElementById("root") ?? document.body).render(
  <ApolloProvider client={client}>
    <App />
  </ApolloProvider>,
);
