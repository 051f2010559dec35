import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import Fastify, { type FastifyRequest } from "fastify";
import type { App } from "../../app/app.js";
import { authenticate } from "../../auth/authenticate.js";
import { Refusal } from "../../core/refusal.js";
import { downloads } from "../../downloads/route.js";
import { stripeWebhook } from "../online-payments/webhook-route.js";
import type { Context } from "./context.js";
import { formatError, sendHttpError } from "./errors.js";
import { execution } from "./execution.js";
import { buildApiSchema } from "./schema.js";
import { uploads } from "./upload.js";

export interface RunningServer {
  /** Such as `http://127.0.0.1:4000`. */
  readonly origin: string;
  /** Finishes the requests under way, and stops. */
  close(): Promise<void>;
}

/** It goes only into the caller's own answer, so the caller's headers can be believed. */
const originOf = ({ headers, protocol, host }: FastifyRequest) =>
  `${String(headers["x-forwarded-proto"]).startsWith("https") ? "https" : protocol}://${host}`;

async function contextOf(app: App, request: FastifyRequest): Promise<Context> {
  const shared = { ...app, client: request.ip, origin: originOf(request), loaders: new Map() };
  try {
    return { ...shared, actor: await authenticate(app, request.headers.authorization) };
  } catch (error) {
    if (error instanceof Refusal) return { ...shared, actor: { role: "anonymous" }, tokenRefusal: error };
    throw error;
  }
}

const asksForPage = ({ method, headers, query }: FastifyRequest) =>
  method === "GET" && headers.accept?.includes("text/html") && !("query" in (query as object));

const NOTHING_FROM_OUTSIDE =
  "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:; frame-ancestors 'none'";

/** One self-contained page, which loads nothing from outside. It is large, so it is imported on first use. */
async function graphiql(): Promise<string> {
  const { renderGraphiQL } = await import("@graphql-yoga/render-graphiql");
  return renderGraphiQL({
    title: "Citygate",
    endpoint: "/graphql",
    favicon: "data:,",
    defaultQuery:
      "{\n  utilities {\n    id\n    name\n    rateSchedules {\n      code\n      name\n    }\n  }\n}\n",
  });
}

export async function startServer(app: App): Promise<RunningServer> {
  const apollo = new ApolloServer<Context>({
    ...execution(buildApiSchema()),
    formatError,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  const http = Fastify();
  http.setErrorHandler(sendHttpError);
  http.route({
    url: "/graphql",
    method: ["GET", "POST"],
    async preHandler(request, reply) {
      reply.header("cache-control", "no-store");
      if (asksForPage(request)) {
        reply.header("content-security-policy", NOTHING_FROM_OUTSIDE).type("text/html; charset=utf-8");
        await reply.send(await graphiql());
      }
    },
    handler: fastifyApolloHandler(apollo, { context: (request) => contextOf(app, request) }),
  });
  await http.register(stripeWebhook, { app });
  await http.register(downloads, { app });
  await http.register(uploads, { app });
  http.get("/", (_, reply) => reply.redirect("/graphql"));
  http.get("/healthz", () => ({ status: "ok" }));
  http.get("/readyz", (_, reply) =>
    app.db.sql`SELECT 1`.then(
      () => reply.send({ status: "ok" }),
      () => reply.code(503).send({ status: "the database is unavailable" }),
    ),
  );

  const origin = await http.listen({ host: app.settings.HOST, port: app.settings.PORT });
  return { origin, close: () => http.close().then(() => apollo.stop()) };
}
