import { Command } from "commander";
import { untilStopped, withSession } from "../session.js";

export const serveCommand = new Command("serve").description("serve the API at /graphql").action(() =>
  withSession(async (session) => {
    const { startServer } = await import("../../graphql/server/http.js");
    const server = await startServer(session);
    const stopped = untilStopped();
    console.log(`Citygate is serving ${server.origin}/graphql`);
    await stopped;
    await server.close();
  }),
);
