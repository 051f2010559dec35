import { expect, test } from "vitest";
import { USES_BEFORE_COMPILING } from "../../src/graphql/server/execution.js";
import { EVEN_BTU, openAccount } from "../support/fixtures.js";
import { createWorld } from "../support/world.js";

const world = await createWorld({ today: "2024-07-01" });
await world.import("btu-factors", EVEN_BTU);
for (const number of ["1", "2"]) await openAccount(world, number, { "2024-06-01": 0, "2024-07-01": 50 });
await world.runDay();

const QUERY = `query ($number: String!, $first: Int) { account(number: $number) {
  balance collections { stage } premises { address { street } }
  bills(first: $first) { nodes { total summary { amountDue } lines { amount } } pageInfo { hasNextPage } }
  usageHistory { nodes { usage { amount unit } cost } } } }`;

test("a query answers the same once it is compiled, to each caller and for each mistake", async () => {
  const [owner, stranger] = [await world.customer("C1"), await world.customer("C2")];
  const askAll = async () => [
    await owner.send(QUERY, { number: "1" }),
    await stranger.send(QUERY, { number: "1" }),
    await world.anyone.send(QUERY, { number: "1" }),
    await owner.send(QUERY, { number: "1", first: 101 }),
    await owner.send(QUERY, { number: "1", first: "many" }),
  ];
  const before = await askAll();
  expect(before.map(({ data, errors }) => errors?.[0].extensions.code ?? data.account?.balance)).toEqual([
    "57.54",
    undefined,
    "UNAUTHENTICATED",
    "BAD_USER_INPUT",
    "BAD_USER_INPUT",
  ]);
  for (let n = 0; n < USES_BEFORE_COMPILING; n++) await owner.send(QUERY, { number: "1" });
  expect(await askAll()).toEqual(before);

  await world.import("payments", [{ account_number: "1", received_on: "2024-07-01", amount: "7.54" }]);
  expect((await owner.ask(QUERY, { number: "1" })).balance).toBe("50.00");
});
