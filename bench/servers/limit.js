// No GraphQL at all: node:http and prepared queries that give the same JSON.
import http from "node:http";
import { json } from "node:stream/consumers";
import { customerOf, preparedQueries } from "./shared.js";

const queries = preparedQueries();
const lineOf = ({ description, amount, calculation, citation }) => ({
  description,
  amount,
  calculation,
  citation,
});

const server = http.createServer(async (request, response) => {
  const { variables } = await json(request);
  const [{ id, number }] = await queries.account(variables.number, customerOf(request.headers));
  const [bills, periods] = await Promise.all([queries.bills(id, 12), queries.periods(id, 24)]);
  for (const bill of bills) bill.lines = bill.lines.map(lineOf);
  response.setHeader("content-type", "application/json");
  response.end(
    JSON.stringify({
      data: { account: { number, bills: { nodes: bills }, usageHistory: { nodes: periods } } },
    }),
  );
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/graphql`));
