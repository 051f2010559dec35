import fs from "node:fs";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { Decimal, sum } from "../../src/core/decimal.js";
import { createWorld } from "../support/world.js";

const rowsOf = (name) => parse(fs.readFileSync(`examples/${name}.csv`), { columns: true });
const expected = rowsOf("expected-bills");
const numbers = rowsOf("accounts").map((row) => row.account_number);

let world, firstRun;
beforeAll(async () => {
  world = await createWorld({ today: "2024-12-31" });
  const imports = ["accounts", "btu-factors", "reads", "payments"].map((kind) => [
    kind,
    `examples/${kind}.csv`,
  ]);
  for (const args of [
    ...imports,
    ["weather", "examples/weather-louisville.csv", "--station", "louisville"],
  ]) {
    expect(await world.cli(["import", ...args])).toMatchObject({ status: 0 });
  }
  firstRun = await world.cli(["run-day", "--from", "2024-01-01"]);
});

const BILLS = `bills(first: 100) { nodes {
  previousReadOn currentReadOn issuedOn dueOn total usagePeriod { usage { amount } cost }
  lines { amount calculation citation } } }`;

async function issuedBills() {
  const accounts = await Promise.all(numbers.map((number) => world.staff.account(number, `number ${BILLS}`)));
  return accounts.flatMap(({ number, bills }) =>
    bills.nodes.toReversed().map((bill) => ({ number, ...bill })),
  );
}

test("the example files give the 220 expected bills", async () => {
  expect(firstRun).toMatchObject({ status: 0, stdout: expect.stringContaining("220 bills") });
  const issued = (await issuedBills()).map((bill) => ({
    account_number: bill.number,
    previous_read_on: bill.previousReadOn,
    current_read_on: bill.currentReadOn,
    usage: bill.usagePeriod.usage.amount,
    total: bill.total,
    due_on: bill.dueOn,
  }));
  expect(issued).toEqual(expected);
});

test("each bill is issued on its read day, is the sum of its explained lines, and is its period's cost", async () => {
  for (const bill of await issuedBills()) {
    expect(bill.issuedOn).toBe(bill.currentReadOn);
    expect(sum(bill.lines.map(({ amount }) => amount)).toFixed(2)).toBe(bill.total);
    expect(bill.usagePeriod.cost).toBe(bill.total);
    expect(bill.lines.filter(({ calculation, citation }) => !calculation || !citation)).toEqual([]);
  }
});

test("a balance is the bills less the payments", async () => {
  const payments = rowsOf("payments");
  for (const number of numbers) {
    const total = (rows, column) =>
      sum(rows.filter((row) => row.account_number === number).map((row) => row[column]));
    const owed = new Decimal(total(expected, "total")).minus(total(payments, "amount"));
    expect(await world.staff.account(number, "balance")).toEqual({ balance: owed.toFixed(2) });
  }
});

test("a second run adds nothing", async () => {
  const entries = await world.app.db.prisma.ledgerEntry.count();
  for (const args of [[], ["--from", "2024-01-01"]]) {
    expect(await world.cli(["run-day", ...args])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^0 bills/),
    });
  }
  expect(await issuedBills()).toHaveLength(220);
  expect(await world.app.db.prisma.ledgerEntry.count()).toBe(entries);
});

test.each([
  ["2024-02-30", /--from must be a real date/],
  ["2025-01-01", /must not be after today, 2024-12-31/],
])("run-day --from %s fails, and says why", async (from, cause) => {
  expect(await world.cli(["run-day", "--from", from])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(cause),
  });
});
