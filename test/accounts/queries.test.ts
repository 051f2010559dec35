import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { createWorld } from "../support/world.js";
import { OHIO, row, successor } from "./support.js";

const world = await createWorld({ today: "2024-02-10" });
await world.import("suppliers", fs.readFileSync("examples/suppliers.csv"));
await world.import("accounts", [
  row(1, { name: "Ada Lovelace", email: "ada@example.com", read_day: "31" }),
  row(2, { ...OHIO, customer_ref: "C1", name: "Ada Lovelace" }),
  row(3, { name: "100% Gas_Co\\", customer_class: "COMMERCIAL" }),
  successor(4, 3, { service_starts_on: "2024-02-01" }),
  row(5, { service_starts_on: "2024-03-20" }),
]);
const ada = await world.customer("C1");
const numbers = ({ nodes }) => nodes.map(({ number }) => number);
const codeOf = ({ errors }) => errors?.[0].extensions.code;

describe("viewer", () => {
  const VIEWER = "{ viewer { customer { name } supplier { code } staff { utility { id } } } }";
  const NOBODY = { customer: null, supplier: null, staff: null };

  test("is null without a token, and an error with a bad one", async () => {
    expect(await world.anyone.ask(VIEWER)).toBeNull();
    expect(codeOf(await world.withToken("nonsense").send(VIEWER))).toBe("UNAUTHENTICATED");
  });

  test("has the one field of its role", async () => {
    expect(await ada.ask(VIEWER)).toEqual({ ...NOBODY, customer: { name: "Ada Lovelace" } });
    expect(await (await world.supplier("ALPHA")).ask(VIEWER)).toEqual({
      ...NOBODY,
      supplier: { code: "ALPHA" },
    });
    expect(await world.staff.ask(VIEWER)).toEqual({ ...NOBODY, staff: { utility: null } });
    expect((await world.staffOf("vectren-ohio").ask(VIEWER)).staff).toEqual({
      utility: { id: "vectren-ohio" },
    });
  });

  test("pages through a customer's accounts", async () => {
    const query = `query ($after: String) {
      viewer { customer { accounts(first: 1, after: $after) { nodes { number } pageInfo { hasNextPage endCursor } } } } }`;
    const first = (await ada.ask(query)).customer.accounts;
    const second = (await ada.ask(query, { after: first.pageInfo.endCursor })).customer.accounts;
    expect([numbers(first), first.pageInfo.hasNextPage]).toEqual([["001"], true]);
    expect([numbers(second), second.pageInfo.hasNextPage]).toEqual([["002"], false]);
  });
});

test("an account describes its service", async () => {
  const fields = `status rateSchedule { code } rateHistory { startsOn } nextReadOn meters { serial dials }
    premises { address { street } weatherZone } mailingAddress { street } mailsToPremises`;
  expect(await ada.account("001", fields)).toEqual({
    status: "ACTIVE",
    rateSchedule: { code: "210" },
    rateHistory: [{ startsOn: "2024-01-15" }],
    nextReadOn: "2024-02-29",
    meters: [{ serial: "M1", dials: 4 }],
    premises: { address: { street: "1 Elm St" }, weatherZone: "southern" },
    mailingAddress: { street: "1 Elm St" },
    mailsToPremises: true,
  });
  expect(await world.staff.account("003", "status nextReadOn")).toEqual({
    status: "CLOSED",
    nextReadOn: null,
  });
  expect(await world.staff.account("005", "status nextReadOn")).toEqual({
    status: "PENDING",
    nextReadOn: "2024-04-15",
  });
});

describe("access", () => {
  test("another customer, a supplier and another utility's staff find nothing", async () => {
    const ohio = world.staffOf("vectren-ohio");
    for (const stranger of [ada, await world.supplier("ALPHA"), ohio]) {
      expect(await stranger.account("004", "id")).toBeNull();
    }
    const { premises } = await world.staff.account("004", "premises { id }");
    expect(await ohio.ask(`{ premises(id: "${premises.id}") { id } }`)).toBeNull();
    expect(await ohio.ask(`{ premises(id: "not an id") { id } }`)).toBeNull();
    expect(await ohio.ask(`{ customer(ref: "C4") { id } }`)).toBeNull();
    expect(numbers(await ohio.ask("{ accounts { nodes { number } } }"))).toEqual(["002"]);
  });

  test("staff of one utility see only its accounts under a shared customer", async () => {
    const customer = await world
      .staffOf("vectren-ohio")
      .ask(`{ customer(ref: "C1") { accounts { nodes { number } } } }`);
    expect(numbers(customer.accounts)).toEqual(["002"]);
  });

  test("only staff reach a premises' occupants and meters, or search", async () => {
    const { premises } = await world.staff.account("004", "premises { accounts { nodes { number } } }");
    expect(numbers(premises.accounts)).toEqual(["003", "004"]);
    const occupant = await world.customer("C4");
    for (const query of [
      `{ account(number: "004") { premises { accounts { nodes { number } } } } }`,
      `{ account(number: "004") { premises { meters { serial } } } }`,
      `{ accounts { nodes { number } } }`,
      `{ customer(ref: "C3") { name } }`,
    ]) {
      expect(codeOf(await occupant.send(query))).toBe("FORBIDDEN");
    }
  });
});

describe("search", () => {
  test.each([
    [`search: "lovelace ADA"`, ["001", "002"]],
    [`search: "ada@example"`, ["001", "002"]],
    [`search: "005"`, ["005"]],
    [`search: "c4"`, ["004"]],
    [`search: "m3"`, ["003", "004"]],
    [`search: "3 Elm St, New Albany, IN 47150"`, ["003", "004"]],
    [`search: "%"`, ["003"]],
    [`search: "_"`, ["003"]],
    [`search: "\\\\"`, ["003"]],
    [`search: "'; --"`, []],
    [`search: "ada", utility: "vectren-ohio"`, ["002"]],
    ["status: ACTIVE", ["001", "002", "004"]],
    ["status: CLOSED", ["003"]],
    ["status: PENDING", ["005"]],
    ["customerClass: COMMERCIAL", ["003"]],
    ["readDay: 31", ["001"]],
  ])("%s", async (args, expected) => {
    expect(numbers(await world.staff.ask(`{ accounts(${args}) { nodes { number } } }`))).toEqual(expected);
  });

  test("goes on from a cursor", async () => {
    const { pageInfo } = await world.staff.ask("{ accounts(first: 3) { pageInfo { endCursor } } }");
    const rest = await world.staff.ask(`{ accounts(after: "${pageInfo.endCursor}") { nodes { number } } }`);
    expect(numbers(rest)).toEqual(["004", "005"]);
  });

  test.each(["first: 101", `after: "?"`, `utility: "acme"`, "readDay: 0"])("refuses %s", async (args) => {
    expect(codeOf(await world.staff.send(`{ accounts(${args}) { nodes { id } } }`))).toBe("BAD_USER_INPUT");
  });
});
