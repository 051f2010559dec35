// What billing hands to the engine. The engine's own arithmetic is tested in test/tariff.
import { beforeAll, beforeEach, expect, test } from "vitest";
import { accountRow, EVEN_BTU, openAccount, readRows, weatherRows } from "../support/fixtures.js";
import { createWorld } from "../support/world.js";

let world;
beforeAll(async () => {
  world = await createWorld({ today: "2024-12-31" });
  await world.import("btu-factors", EVEN_BTU);
  await world.import("weather", weatherRows("2024-10-01", "2024-12-31", 10), { station: "louisville" });
});

beforeEach(() => {
  world.today = "2024-12-31";
});

const FIELDS = "previousReadOn currentReadOn issuedOn dueOn total warnings lines { code amount calculation }";
async function billsOf(number) {
  await world.runDay();
  return (await world.staff.account(number, `bills { nodes { ${FIELDS} } }`)).bills.nodes.toReversed();
}
const linesOf = (bill, code) => bill.lines.filter((line) => line.code === code);

const NOVEMBER = { "2024-11-01": 100, "2024-12-01": 200 };
const FROM_NOVEMBER = { billing_starts_on: "2024-11-01" };

test("base load is July's and August's usage over their days", async () => {
  // 61 therms in 61 days is 30 for the 30 days of November.
  await openAccount(
    world,
    "L1",
    { "2024-06-01": 0, "2024-07-01": 21, "2024-08-01": 61, ...NOVEMBER },
    FROM_NOVEMBER,
  );
  const [bill] = await billsOf("L1");
  expect(linesOf(bill, "temperature-adjustment")[0].calculation).toMatch(
    /^\(100 - 30 base load\).* \/ 300 degree days/,
  );
  expect(bill.warnings.join()).not.toContain("base load");
});

test("without both months, base load is the account's estimate, else the tariff's assumed default", async () => {
  const augustOnly = { "2024-07-01": 21, "2024-08-01": 61, ...NOVEMBER };
  await openAccount(world, "L2", augustOnly, { ...FROM_NOVEMBER, base_load_per_day: "0.5" });
  await openAccount(world, "L3", augustOnly, FROM_NOVEMBER);
  const [[stated], [assumed]] = [await billsOf("L2"), await billsOf("L3")];
  expect(linesOf(stated, "temperature-adjustment")[0].calculation).toContain("100 - 15 base load");
  expect(linesOf(assumed, "temperature-adjustment")[0].calculation).toContain("100 - 18 base load");
  expect(assumed.warnings).toContainEqual(
    expect.stringContaining("base load of 0.6 therms a day is assumed"),
  );
});

test("the Btu factor is the one in force on the current read date", async () => {
  world.today = "2024-07-02";
  const factor = (effective_on, therms_per_ccf) => ({
    utility: "westfield-gas",
    effective_on,
    therms_per_ccf,
  });
  await world.import("btu-factors", [factor("2024-07-01", "1.0305"), factor("2024-07-02", "1.9")]);
  await openAccount(world, "F1", { "2024-06-01": 0, "2024-07-01": 25 }, { utility: "westfield-gas" });
  await world.runDay();
  const { bills } = await world.staff.account(
    "F1",
    "bills { nodes { usagePeriod { usage { amount unit } } } }",
  );
  expect(bills.nodes).toEqual([{ usagePeriod: { usage: { amount: "25.763", unit: "THERM" } } }]); // 25.7625
});

test("each of two meters pays its own facilities charge, and their usage shares the blocks", async () => {
  const shop = { rate_schedule: "220", customer_class: "COMMERCIAL" };
  await world.import("accounts", [
    accountRow("S1", shop),
    accountRow("S1", { ...shop, meter_serial: "BIG", meter_capacity_cfh: "800" }),
  ]);
  await world.import("reads", [
    ...readRows("S1", { "2024-06-01": 0, "2024-07-01": 400 }),
    ...readRows("S1", { "2024-06-01": 0, "2024-07-01": 200 }, "BIG"),
  ]);
  const [bill] = await billsOf("S1");
  expect(
    linesOf(bill, "customer-charge")
      .map(({ amount }) => amount)
      .sort(),
  ).toEqual(["17.00", "46.00"]);
  // 500 x 0.1609 and 100 x 0.1423
  expect(linesOf(bill, "distribution").map(({ amount }) => amount)).toEqual(["80.45", "14.23"]);
});

test("gas lights are billed on the scheduled read days, with day 31 falling on February 29", async () => {
  const lights = { rate_schedule: "211", fixtures: "2", read_day: "31", billing_starts_on: "2024-01-31" };
  await openAccount(
    world,
    "G1",
    {},
    { ...lights, meter_serial: "", meter_dials: "", meter_capacity_cfh: "" },
  );
  const bills = await billsOf("G1");
  expect(bills).toHaveLength(11);
  expect(bills.slice(0, 3).map(({ currentReadOn }) => currentReadOn)).toEqual([
    "2024-02-29",
    "2024-03-31",
    "2024-04-30",
  ]);
  expect(bills[0].total).toBe("8.63"); // 2 x 3.69 + 2 x 0.6229
});

test("a bill is dated the day that it is produced, however old its reads", async () => {
  world.today = "2024-07-30";
  await openAccount(world, "D1", { "2024-06-01": 0, "2024-07-01": 50, "2024-08-01": 90 });
  expect(await billsOf("D1")).toMatchObject([
    { currentReadOn: "2024-07-01", issuedOn: "2024-07-30", dueOn: "2024-08-16" },
  ]);
});

test("a published price reaches the next bill and never an issued one", async () => {
  world.today = "2024-08-01";
  await openAccount(world, "P1", { "2024-06-01": 0, "2024-07-01": 50 });
  const [before] = await billsOf("P1");
  const price = {
    utility: "vectren-north",
    priceId: "gas-cost.sales",
    effectiveOn: "2024-06-01",
    price: "0.5",
    citation: "GCA 1",
  };
  expect((await world.staff.mutate("publishPrice", price)).userErrors).toEqual([]);
  await world.import("reads", readRows("P1", { "2024-08-01": 100 }));
  const [unchanged, next] = await billsOf("P1");
  expect(unchanged).toEqual(before);
  expect([unchanged, next].map((bill) => linesOf(bill, "gas-cost")[0].amount)).toEqual(["31.15", "25.00"]);
});
