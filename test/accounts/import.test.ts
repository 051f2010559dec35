import fs from "node:fs";
import { expect, test } from "vitest";
import { createWorld } from "../support/world.js";
import { row, successor } from "./support.js";

const world = await createWorld();

test("the example file loads once", async () => {
  const file = fs.readFileSync("examples/accounts.csv");
  expect(await world.import("accounts", file)).toEqual({ rows: 20, added: 20, changed: 0, warnings: [] });
  expect(await world.import("accounts", file)).toEqual({ rows: 20, added: 0, changed: 0, warnings: [] });
});

test("a new account on a known meter is the next occupant", async () => {
  await world.import("accounts", [row(1, { opening_balance: "-5.5" })]);
  const rows = [
    row(1, { opening_balance: "-5.50", name: "Renamed" }),
    successor(2, 1, { billing_starts_on: "2024-06-15" }),
  ];
  expect(await world.import("accounts", rows)).toEqual({
    rows: 2,
    added: 1,
    changed: 1,
    warnings: ["Service of account 001 ends on 2024-06-15, when account 002 takes over its meter."],
  });
  expect(await world.import("accounts", rows)).toEqual({ rows: 2, added: 0, changed: 0, warnings: [] });
});
