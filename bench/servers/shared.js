// What the baseline servers have in common: the token check, and the part of the schema that the query uses.
import { createSecretKey } from "node:crypto";
import jwt from "jsonwebtoken";
import pg from "pg";

const key = createSecretKey(process.env.CITYGATE_TOKEN_SECRET, "utf8");

export const customerOf = ({ authorization }) =>
  jwt.verify(authorization.slice(7), key, {
    algorithms: ["HS256"],
    issuer: "citygate",
    audience: "citygate-api",
  }).actor.customerId;

export const typeDefs = `
  type Query { account(number: String!): Account }
  type Account { number: String! bills(first: Int): Bills! usageHistory(first: Int): Periods! }
  type Bills { nodes: [Bill!]! }
  type Bill { id: ID! previousReadOn: String! currentReadOn: String! issuedOn: String! dueOn: String! total: String! lines: [Line!]! }
  type Line { description: String! amount: String! calculation: String! citation: String! }
  type Periods { nodes: [Period!]! }
  type Period { previousReadOn: String! currentReadOn: String! usage: Quantity! estimated: Boolean! cost: String }
  type Quantity { amount: String! unit: String! }`;

/** Three prepared queries, each giving rows in the shape of the answer. */
export function preparedQueries() {
  pg.types.setTypeParser(pg.types.builtins.DATE, (text) => text);
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
  const prepared =
    (name, text) =>
    async (...values) =>
      (await pool.query({ name, text, values })).rows;
  const periods = prepared(
    "periods",
    `
    SELECT p."previousReadOn", p."currentReadOn", round(ccf, 3) AS ccf, p.estimated, total FROM "UsagePeriod" p
    LEFT JOIN "Bill" b ON b."accountId" = $1 AND b."currentReadOn" = p."currentReadOn" AND "cancelledOn" IS NULL
    WHERE p."accountId" = $1 ORDER BY p."currentReadOn" DESC LIMIT $2`,
  );
  return {
    account: prepared("account", `SELECT id, number FROM "Account" WHERE number = $1 AND "customerId" = $2`),
    bills: prepared(
      "bills",
      `
      SELECT id, "previousReadOn", "currentReadOn", "issuedOn", "dueOn", total, lines FROM "Bill"
      WHERE "accountId" = $1 AND "cancelledOn" IS NULL ORDER BY "currentReadOn" DESC LIMIT $2`,
    ),
    periods: async (id, first) =>
      (await periods(id, first)).map(({ previousReadOn, currentReadOn, ccf, estimated, total }) => ({
        previousReadOn,
        currentReadOn,
        usage: { amount: ccf, unit: "CCF" },
        estimated,
        cost: total,
      })),
  };
}
