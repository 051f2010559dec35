import type { ApolloServerPlugin } from "@apollo/server";
import { unwrapResolverError } from "@apollo/server/errors";
import type { Context } from "./context.js";
import { checkCost } from "./cost.js";
import { isFault, isOutage, RETRY_AFTER_SECONDS } from "./errors.js";
import type { ReportFault } from "./monitoring.js";

export interface RequestContext extends Context {
  readonly requestId: string;
}

/** Refuses an operation that costs too much, and reports the faults of one that ran. */
export function guardOperations(report: ReportFault): ApolloServerPlugin<RequestContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ schema, document, operation, request }) {
          if (operation) checkCost(schema, document, operation, request.variables);
          return Promise.resolve();
        },
        didEncounterErrors({ errors, response, contextValue }) {
          // One failed query fails every field that waited for it.
          const faults = [...new Set(errors.filter(isFault).map(unwrapResolverError))];
          for (const fault of faults.slice(0, 10)) report(fault, contextValue.requestId);
          if (faults.some(isOutage)) {
            response.http.status = 503;
            response.http.headers.set("retry-after", RETRY_AFTER_SECONDS);
          }
          return Promise.resolve();
        },
      }),
    unexpectedErrorProcessingRequest({ error, requestContext }) {
      report(error, requestContext.contextValue.requestId);
      return Promise.resolve();
    },
  };
}
