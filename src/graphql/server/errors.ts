import { unwrapResolverError } from "@apollo/server/errors";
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
