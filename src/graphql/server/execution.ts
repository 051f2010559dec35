import type { GraphQLSchema } from "graphql";

/** How Apollo runs an operation once it has checked it. */
export const execution = (schema: GraphQLSchema) => ({ schema });
