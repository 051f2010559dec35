// How Apollo runs an operation once it has checked it. Queries that keep coming are compiled with graphql-jit.
import type { ApolloServerOptionsWithGateway } from "@apollo/server";
import {
  defaultFieldResolver,
  execute,
  getOperationAST,
  GraphQLError,
  isObjectType,
  OperationTypeNode,
  type GraphQLSchema,
} from "graphql";
import { compileQuery, isCompiledQuery, type CompiledQuery } from "graphql-jit";
import type { Context } from "./context.js";

type Gateway = ApolloServerOptionsWithGateway<Context>["gateway"];
type Executor = NonNullable<Awaited<ReturnType<Gateway["load"]>>["executor"]>;

/** Compiling costs as much as dozens of runs, so a query must first show that it is worth it. */
export const USES_BEFORE_COMPILING = 20;
const MAX_QUERIES_KEPT = 500;

/** Compiled code reads a field without a resolver as a plain value. Only these types are sure to hold no promise. */
const PLAIN =
  /^(__\w+|Account|Address|Bill|ChargeLine|PageInfo|Quantity|UsagePeriod|(Bill|UsagePeriod)Connection)$/;

function resolveExplicitly(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || PLAIN.test(type.name)) continue;
    for (const field of Object.values(type.getFields())) field.resolve ??= defaultFieldResolver;
  }
}

/** The compiler's errors only resemble GraphQL's, and Apollo cannot format them. */
const asGraphQLError = ({ message, path, originalError, locations }: GraphQLError): GraphQLError =>
  Object.assign(new GraphQLError(message, { path, originalError }), { locations });

export function execution(schema: GraphQLSchema): { gateway: Gateway } {
  resolveExplicitly(schema);
  const queries = new Map<string, { uses: number; compiled?: CompiledQuery }>();

  const executor: Executor = async ({ document, operationName, queryHash, request, context }) => {
    const key = `${queryHash} ${operationName ?? ""}`;
    const query = queries.get(key) ?? { uses: 0 };
    if (!queries.has(key) && queries.size >= MAX_QUERIES_KEPT) queries.clear();
    queries.set(key, query);

    if (
      ++query.uses === USES_BEFORE_COMPILING &&
      getOperationAST(document, operationName)?.operation === OperationTypeNode.QUERY
    ) {
      const compiled = compileQuery(schema, document, operationName ?? undefined);
      if (isCompiledQuery(compiled)) query.compiled = compiled;
    }
    const result = await query.compiled?.query(undefined, context, request.variables ?? {});
    // Without `data` the variables were refused and nothing ran. GraphQL's own words for that are the ones to send.
    if (result && "data" in result) return { ...result, errors: result.errors?.map(asGraphQLError) };
    return execute({
      schema,
      document,
      operationName,
      contextValue: context,
      variableValues: request.variables,
    });
  };

  let announce: Parameters<Gateway["onSchemaLoadOrUpdate"]>[0] | undefined;
  return {
    gateway: {
      onSchemaLoadOrUpdate(listener) {
        announce = listener;
        return () => undefined;
      },
      load() {
        announce?.({ apiSchema: schema, coreSupergraphSdl: "" });
        return Promise.resolve({ executor });
      },
      stop: () => Promise.resolve(),
    },
  };
}
