// The fastest peer: Mercurius with its JIT, on prepared queries.
import Fastify from "fastify";
import mercurius from "mercurius";
import { customerOf, preparedQueries, typeDefs } from "./shared.js";

const queries = preparedQueries();
const server = Fastify().register(mercurius, {
  schema: typeDefs,
  jit: 1,
  context: ({ headers }) => ({ customerId: customerOf(headers) }),
  resolvers: {
    Query: {
      account: async (_, { number }, { customerId }) => (await queries.account(number, customerId))[0],
    },
    Account: {
      bills: async ({ id }, { first }) => ({ nodes: await queries.bills(id, first) }),
      usageHistory: async ({ id }, { first }) => ({ nodes: await queries.periods(id, first) }),
    },
  },
});
console.log(`${await server.listen({ host: "127.0.0.1", port: 0 })}/graphql`);
