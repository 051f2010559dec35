import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, type OperationVariables } from "@apollo/client";
import { ErrorLink } from "@apollo/client/link/error";
import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { from, switchMap } from "rxjs";
import { RefreshSessionDocument } from "../generated/operations";
import { announce } from "../ui/announce";
import { apiError } from "./errors";
import { oneAtATime, storedTokens, storeTokens } from "./tokens";

interface Signing {
  readonly unsigned?: boolean;
  readonly sentWith?: string;
}

const sign = new ApolloLink((operation, forward) => {
  const token = (operation.getContext() as Signing).unsigned ? undefined : storedTokens()?.accessToken;
  operation.setContext({ sentWith: token, headers: token ? { authorization: `Bearer ${token}` } : {} });
  return forward(operation);
});

const renew = (refused: string) =>
  oneAtATime(async () => {
    const stored = storedTokens();
    // Another request or another tab has been here first.
    if (stored?.accessToken !== refused) return;
    const input = { refreshToken: stored.refreshToken };
    const { refreshSession } = await mutate(RefreshSessionDocument, { input }, { unsigned: true });
    const { tokens, userErrors } = refreshSession;
    if (userErrors[0]?.code === "RATE_LIMITED") return;
    storeTokens(tokens);
    if (!tokens) announce("Your sign-in has ended. Please sign in again.");
  });

/** A request whose token is refused has done nothing, so it is safe to send again. */
const renewAndRetry = new ErrorLink(({ error, operation, forward }) => {
  const { sentWith } = operation.getContext() as Signing;
  if (!sentWith || apiError(error)?.extensions?.code !== "UNAUTHENTICATED") return undefined;
  return from(renew(sentWith)).pipe(switchMap(() => forward(operation)));
});

// Nothing is cached: a page never shows yesterday's balance, or the last user's.
export const client = new ApolloClient({
  link: ApolloLink.from([renewAndRetry, sign, new HttpLink({ uri: "/graphql" })]),
  cache: new InMemoryCache(),
  defaultOptions: {
    watchQuery: { fetchPolicy: "no-cache", notifyOnNetworkStatusChange: false },
    query: { fetchPolicy: "no-cache" },
    mutate: { fetchPolicy: "no-cache" },
  },
});

function answered<Data>({ data }: { data?: Data }): Data {
  if (data == null) throw new Error("The server gave no data.");
  return data;
}

/** For a question that a click asks. A page asks with `useQuery`. */
export const ask = async <Data, Variables extends OperationVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> => answered(await client.query({ query, variables }));

export const mutate = async <Data, Variables extends OperationVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  context?: Signing,
): Promise<Data> => answered(await client.mutate({ mutation, variables, context }));

/** Asks again for all that is on the page. A query that fails shows its own error. */
export const refreshPage = (): Promise<unknown> =>
  Promise.allSettled([...client.getObservableQueries()].map((query) => query.refetch()));
