import { groupBy } from "../core/lists.js";
import { Prisma } from "../generated/prisma/client.js";
import type { Db } from "./database.js";

/**
 * Answers many requests in one statement. `query` answers one of them, which it sees as the record `asked`, with
 * the fields that `columns` declares. Each answer keeps the order of `query`, and its rows gain a `request` number.
 *
 * The requests travel as JSON. PostgreSQL can see how long an array is, and would plan the statement anew each time.
 */
export async function forEach<Row>(
  db: Db,
  requests: readonly object[],
  columns: Prisma.Sql,
  query: Prisma.Sql,
): Promise<Row[][]> {
  const rows = await db.sql<Row & { request: number }>`
    SELECT asked.request, answer.*
    FROM json_to_recordset(${JSON.stringify(requests.map((fields, request) => ({ ...fields, request })))}::json)
      AS asked (request int, ${columns}), LATERAL (${query}) answer`;
  const answers = groupBy(rows, ({ request }) => request);
  return requests.map((_, request) => answers.get(request) ?? []);
}
