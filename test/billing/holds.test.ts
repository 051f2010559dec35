import { beforeAll, expect, test } from "vitest";
import { addMonths } from "../../src/core/day.js";
import { EVEN_BTU, openAccount, readRows, weatherRows } from "../support/fixtures.js";
import { createWorld } from "../support/world.js";

let world;
beforeAll(async () => {
  world = await createWorld({ today: "2024-07-01" });
  await world.import(
    "btu-factors",
    EVEN_BTU.filter(({ utility }) => utility === "vectren-north"),
  );
});

const JUNE = { billing_starts_on: "2024-06-01" };
const state = (number) =>
  world.staff.account(
    number,
    "balance billHold { id reason message needsApproval } bills { nodes { currentReadOn total } }",
  );
const clear = (holdId, note?, client = world.staff) =>
  client.mutate("clearBillHold", { holdId, note }, "hold { clearedOn approvedBy note } bills { total }");

/** Monthly reads up to 2024-06-01, 10 Ccf apart. */
const history = (months) =>
  Object.fromEntries(
    Array.from({ length: months + 1 }, (_, n) => [addMonths("2024-06-01", n - months), n * 10]),
  );

// Rate 210 for 50 therms in June: 11.25 + 10.89 + 0.85 + 31.15 gas + 0.07 + 0.81 + 2.52.
const FIFTY_THERMS = "57.54";

test("a missing day of weather holds that account, and its later periods, while others are billed", async () => {
  await openAccount(world, "W1", { "2024-01-01": 0, "2024-02-01": 100, "2024-06-01": 200 });
  await openAccount(world, "W2", { "2024-06-01": 0, "2024-07-01": 50 }, JUNE);
  const weather = weatherRows("2024-01-01", "2024-02-01", 30);
  await world.import("weather", weather.toSpliced(13, 1), { station: "louisville" });
  await world.runDay();

  const held = await state("W1");
  expect(held).toMatchObject({
    balance: "0.00",
    billHold: { reason: "WEATHER_MISSING", needsApproval: false },
  });
  expect(held.billHold.message).toContain("louisville on 2024-01-15");
  expect((await state("W2")).balance).toBe(FIFTY_THERMS);
  expect((await clear(held.billHold.id, "Bill it anyway")).userErrors).toMatchObject([
    { code: "HOLD_CAUSE_REMAINS" },
  ]);

  await world.runDay();
  expect((await state("W1")).billHold.id).toBe(held.billHold.id);

  await world.import("weather", weather, { station: "louisville" });
  await world.runDay();
  expect(await state("W1")).toMatchObject({ billHold: null, bills: { nodes: [{}, {}] } });
});

test("a missing Btu factor holds the bill until one is imported", async () => {
  await openAccount(
    world,
    "B1",
    { "2024-06-01": 0, "2024-07-01": 50 },
    { ...JUNE, utility: "westfield-gas" },
  );
  await world.runDay();
  const { billHold } = await state("B1");
  expect(billHold).toMatchObject({
    reason: "BTU_FACTOR_MISSING",
    message: expect.stringContaining("2024-07-01"),
  });

  await world.import("btu-factors", EVEN_BTU);
  expect(await clear(billHold.id)).toMatchObject({
    hold: { clearedOn: "2024-07-01", approvedBy: null },
    bills: [{}],
  });
  expect((await clear(billHold.id)).userErrors).toMatchObject([{ code: "HOLD_ALREADY_CLEARED" }]);
});

test("a rollover is billed, and a reading that went backwards is held until it is corrected", async () => {
  await openAccount(world, "R1", { "2024-06-01": 9980, "2024-07-01": 30 }, JUNE);
  await openAccount(world, "R2", { "2024-06-01": 500, "2024-07-01": 450 }, JUNE);
  await world.runDay();
  expect((await state("R1")).balance).toBe(FIFTY_THERMS);
  expect((await state("R2")).billHold).toMatchObject({ reason: "REGISTER_REVERSED", message: /9950 Ccf/ });

  await world.import("reads", readRows("R2", { "2024-07-01": 550 }));
  await world.runDay();
  expect(await state("R2")).toMatchObject({ billHold: null, balance: FIFTY_THERMS });
});

test("usage is held only when it is over five times the highest of a full year", async () => {
  await openAccount(world, "H1", { ...history(12), "2024-07-01": 120 + 50 }, JUNE);
  await openAccount(world, "H2", { ...history(12), "2024-07-01": 120 + 51 }, JUNE);
  await openAccount(world, "H3", { ...history(11), "2024-07-01": 110 + 900 }, JUNE);
  await world.runDay();
  expect(await state("H1")).toMatchObject({ billHold: null, balance: FIFTY_THERMS });
  expect((await state("H2")).billHold).toMatchObject({ reason: "USAGE_TOO_HIGH", needsApproval: true });
  expect(await state("H3")).toMatchObject({ billHold: null, bills: { nodes: [{}] } });
});

test("an approval needs a reason and the utility's own staff, and bills at once", async () => {
  await openAccount(world, "A1", { ...history(12), "2024-07-01": 120 + 100 }, JUNE);
  await world.runDay();
  const { id } = (await state("A1")).billHold;
  expect((await clear(id)).userErrors).toMatchObject([{ code: "BAD_USER_INPUT", field: ["input", "note"] }]);
  for (const [holdId, client] of [
    [id, world.staffOf("vectren-ohio")],
    ["nonsense", world.staff],
  ]) {
    expect((await clear(holdId, "Read again", client)).userErrors).toMatchObject([
      { code: "HOLD_NOT_FOUND" },
    ]);
  }
  await expect(clear(id, "Mine", await world.customer("CA1"))).rejects.toThrow("FORBIDDEN");

  // 100 therms: 11.25 + 10.89 + 9.33 + 62.29 gas + 0.13 + 1.62 + 2.52.
  expect(await clear(id, "A new pool heater")).toEqual({
    hold: { clearedOn: "2024-07-01", approvedBy: "staff:test", note: "A new pool heater" },
    bills: [{ total: "98.03" }],
    userErrors: [],
  });
});

test("a temperature adjustment of over twice the usage is held", async () => {
  // Base load 0, and 29 actual degree days against a normal February's several hundred.
  const row = { billing_starts_on: "2024-02-01", base_load_per_day: "0" };
  await openAccount(world, "T1", { "2024-02-01": 0, "2024-03-01": 50 }, row);
  await world.import("weather", weatherRows("2024-02-01", "2024-03-01", 1), { station: "louisville" });
  await world.runDay();
  expect((await state("T1")).billHold).toMatchObject({ reason: "ADJUSTMENT_TOO_LARGE", needsApproval: true });
});

test("an account that the tariff cannot price is held with the cause", async () => {
  await openAccount(world, "N1", { "2024-06-01": 0, "2024-07-01": 50 }, { ...JUNE, rate_schedule: "270" });
  const early = { utility: "vectren-ohio", billing_starts_on: "2006-06-01" };
  await openAccount(world, "N2", { "2006-06-01": 0, "2006-07-01": 50 }, early);
  await world.runDay();
  expect((await state("N1")).billHold).toMatchObject({
    reason: "CANNOT_PRICE",
    message: expect.stringContaining("contract"),
  });
  expect((await state("N2")).billHold.reason).toBe("NO_RATE_IN_FORCE");
});

test("staff list their own utility's holds, by reason and by page", async () => {
  const list = (client, args) =>
    client.ask(`{ billHolds${args} { nodes { account { number } } pageInfo { endCursor } } }`);
  const numbers = ({ nodes }) => nodes.map(({ account }) => account.number);
  expect(numbers(await list(world.staffOf("vectren-ohio"), ""))).toEqual(["N2"]);
  expect(numbers(await list(world.staff, "(reason: USAGE_TOO_HIGH)"))).toEqual(["H2"]);
  expect(numbers(await list(world.staff, "(reason: USAGE_TOO_HIGH, cleared: true)"))).toEqual(["A1"]);

  const first = await list(world.staffOf("vectren-north"), "(first: 2)");
  const rest = await list(world.staffOf("vectren-north"), `(after: "${first.pageInfo.endCursor}")`);
  expect([numbers(first), numbers(rest)]).toEqual([["H2", "T1"], ["N1"]]);
});
