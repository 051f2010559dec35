import { unwrapResolverError } from "@apollo/server/errors";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { Refusal } from "../../core/refusal.js";

/** Refusals and GraphQL's own complaints reach the caller. Anything else is a fault: logged, and never shown. */
export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  if (cause instanceof Refusal) return { ...formatted, extensions: { code: cause.code, field: cause.field } };
  if (cause instanceof GraphQLError && formatted.extensions?.code !== "INTERNAL_SERVER_ERROR")
    return formatted;
  console.error(cause);
  return {
    ...formatted,
    message: "The server failed to answer.",
    extensions: { code: "INTERNAL_SERVER_ERROR" },
  };
}

/** A request that never reached GraphQL, such as one with broken JSON, is answered in the same shape. */
export function sendHttpError(error: FastifyError, _: FastifyRequest, reply: FastifyReply): FastifyReply {
  const { message, statusCode = 500 } = error;
  const formatted = { message, extensions: { code: "BAD_REQUEST" } };
  return reply
    .code(statusCode)
    .send({ errors: [statusCode < 500 ? formatted : formatError(formatted, error)] });
}
