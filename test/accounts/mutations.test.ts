import { describe, expect, test } from "vitest";
import { createWorld } from "../support/world.js";
import { billedAccount, LIGHTS, OHIO, periodsOf, reads, row } from "./support.js";

const world = await createWorld({ today: "2024-04-20" });
const { staff } = world;
await billedAccount(world, 1);
await world.import("accounts", [row(2), row(3), row(4), row(5), row(6, LIGHTS), row(7, OHIO)]);

const ADDRESS = { street: "9 Oak St", city: "Jeffersonville", state: "IN", postalCode: "47130" };
const placeOf = async (number) => {
  const { premises, meters } = await staff.account(number, "premises { id } meters { id }");
  return { premisesId: premises.id, meterId: meters[0]?.id };
};
const [billed, unbilled, lights] = await Promise.all(["001", "002", "006"].map(placeOf));
const opening = (premisesId, extra?) => ({
  accountNumber: "0090",
  customerRef: "C2",
  premisesId,
  customerClass: "RESIDENTIAL",
  rateSchedule: "210",
  readDay: 15,
  serviceStartsOn: "2024-04-01",
  ...extra,
});
const CONTRACT = {
  effectiveOn: "2024-01-15",
  reference: "K-1",
  monthlyCharge: "500.00",
  blocks: [
    { width: "1000", price: "0.0500" },
    { width: null, price: "0.0300" },
  ],
};

/** The payload's record. Throws on a refusal. */
async function change(client, name, input, fields) {
  const { userErrors, ...payload } = await client.mutate(name, input, fields);
  expect(userErrors).toEqual([]);
  return Object.values(payload)[0];
}

test("a customer changes their own contact details, mailing address and paperless choice", async () => {
  const customer = await world.customer("C3");
  const contact = (input) => change(customer, "updateContactDetails", input, "customer { email phone }");
  await contact({ email: " three@example.com ", phone: "812-555-0103" });
  expect(await contact({ phone: null })).toEqual({ email: "three@example.com", phone: null });
  expect(
    (await customer.mutate("updateContactDetails", { email: "a@b.co, c@d.co" })).userErrors,
  ).toMatchObject([{ code: "BAD_USER_INPUT", field: ["input", "email"] }]);

  const mail = (address) =>
    change(
      customer,
      "setMailingAddress",
      { accountNumber: "003", address },
      "account { mailingAddress { street state } }",
    );
  expect(await mail({ ...ADDRESS, state: "ky" })).toEqual({
    mailingAddress: { street: "9 Oak St", state: "KY" },
  });
  expect(await mail(null)).toEqual({ mailingAddress: { street: "3 Elm St", state: "IN" } });

  const paperless = { accountNumber: "003", paperless: true };
  expect(await change(customer, "setPaperless", paperless, "account { paperless }")).toEqual({
    paperless: true,
  });
});

test("staff set up a customer, premises, meter and account, and each step is audited", async () => {
  const utility = "vectren-north";
  const clerk = world.staffOf(utility);
  await change(clerk, "createCustomer", { utility, customerRef: "C80", name: "Eighty" }, "");
  await change(clerk, "updateCustomer", { customerRef: "C80", name: "Eighty Inc" }, "");
  const { id: premisesId } = await change(
    clerk,
    "createPremises",
    { utility, address: ADDRESS },
    "premises { id }",
  );
  const input = opening(premisesId, { accountNumber: "0080", customerRef: "C80" });
  const refusal = async () => (await clerk.mutate("openAccount", input)).userErrors[0].message;

  expect(await refusal()).toContain("has no meter");
  await change(
    clerk,
    "addMeter",
    { premisesId, serial: "M80", dials: 4, installedOn: "2024-04-01", reading: "5" },
    "",
  );
  expect(await refusal()).toContain("weather zone");
  await change(clerk, "updatePremises", { premisesId, weatherZone: "southern" }, "");
  const { id, ...account } = await change(
    clerk,
    "openAccount",
    input,
    "account { id billingStartsOn customer { name } }",
  );
  expect(account).toEqual({ billingStartsOn: "2024-04-01", customer: { name: "Eighty Inc" } });

  await world.import("reads", reads(80, { "2024-04-15": 25 }));
  expect(await periodsOf(world, "0080")).toEqual(["2024-04-01 2024-04-15 20"]);
  expect(
    await world.app.db.sql`SELECT actor, action FROM "AuditEvent" WHERE "accountId" = ${id}::uuid`,
  ).toEqual([{ actor: "staff:test", action: "openAccount" }]);
});

test("a corrected multiplier and a new occupant both change unbilled usage", async () => {
  await world.import("reads", reads(4, { "2024-01-15": 10, "2024-02-15": 18, "2024-03-15": 23 }));
  const { premisesId, meterId } = await placeOf("004");
  await change(staff, "updateMeter", { meterId, multiplier: "10" }, "");
  const takeover = { accountNumber: "0040", serviceStartsOn: "2024-02-15", endPreviousService: true };
  await change(staff, "openAccount", opening(premisesId, takeover), "");
  expect(await periodsOf(world, "004")).toEqual(["2024-01-15 2024-02-15 80"]);
  expect(await periodsOf(world, "0040")).toEqual(["2024-02-15 2024-03-15 50"]);

  const later = await staff.mutate("endService", { accountNumber: "004", serviceEndsOn: "2024-02-16" });
  expect(later.userErrors).toMatchObject([{ code: "PREMISES_OCCUPIED" }]);

  await change(
    staff,
    "addMeter",
    { premisesId, serial: "M4b", dials: 4, installedOn: "2024-04-01", reading: "0" },
    "",
  );
  expect(await staff.account("004", "meters { serial }")).toEqual({ meters: [{ serial: "M4" }] });
  expect(await staff.account("0040", "meters { serial }")).toEqual({
    meters: [{ serial: "M4" }, { serial: "M4b" }],
  });
});

test("of two accounts opened at once on a vacant premises, one is refused", async () => {
  const { premisesId } = await placeOf("007");
  const ending = { accountNumber: "007", serviceEndsOn: "2024-03-01" };
  expect(await change(staff, "endService", ending, "account { status }")).toEqual({ status: "CLOSED" });
  const answers = await Promise.all(
    ["0071", "0072"].map((accountNumber) =>
      staff.mutate(
        "openAccount",
        opening(premisesId, { accountNumber, customerRef: "C7", rateSchedule: "310" }),
      ),
    ),
  );
  expect(answers.flatMap(({ userErrors }) => userErrors)).toMatchObject([{ code: "PREMISES_OCCUPIED" }]);
});

test("a dated rate schedule, its withdrawal, and contract prices", async () => {
  const accountNumber = "005";
  const fields = "account { rateSchedule { code } rateHistory { startsOn } }";
  const setRate = (rateSchedule, startsOn) =>
    change(staff, "setRateSchedule", { accountNumber, rateSchedule, startsOn }, fields);
  const history = (...days) => days.map((startsOn) => ({ startsOn }));

  expect(await setRate("220", "2024-05-15")).toEqual({
    rateSchedule: { code: "210" },
    rateHistory: history("2024-01-15", "2024-05-15"),
  });
  expect((await setRate("210", "2024-05-15")).rateHistory).toEqual(history("2024-01-15"));
  expect((await setRate("270", "2024-02-15")).rateSchedule).toEqual({ code: "270" });
  expect(await world.import("accounts", [row(5)])).toMatchObject({ changed: 0 });

  const prices = "account { contractPrices { effectiveOn reference monthlyCharge blocks { width price } } }";
  await change(staff, "setContractPrices", { accountNumber, ...CONTRACT, monthlyCharge: "1" }, "");
  expect(await change(staff, "setContractPrices", { accountNumber, ...CONTRACT }, prices)).toEqual({
    contractPrices: [CONTRACT],
  });
  const open = await staff.mutate("setContractPrices", {
    accountNumber,
    ...CONTRACT,
    blocks: [CONTRACT.blocks[0]],
  });
  expect(open.userErrors).toMatchObject([{ field: ["input", "blocks", "0", "width"] }]);
});

test("updateAccount changes only what is given", async () => {
  const update = (input) =>
    change(
      staff,
      "updateAccount",
      { accountNumber: "003", ...input },
      "account { readDay traits baseLoadPerDay }",
    );
  await update({ traits: ["sales-tax-exempt"], baseLoadPerDay: "0.5" });
  expect(await update({ readDay: 2, baseLoadPerDay: null })).toEqual({
    readDay: 2,
    traits: ["sales-tax-exempt"],
    baseLoadPerDay: null,
  });
});

describe("refusals", () => {
  const [one, two] = [{ accountNumber: "001" }, { accountNumber: "002" }];
  const meter = { serial: "NEW", dials: 4 };
  const takeover = { endPreviousService: true };

  test.each([
    [
      "createCustomer",
      "CUSTOMER_REF_TAKEN",
      "customerRef",
      { utility: "vectren-ohio", customerRef: "C2", name: "Two" },
    ],
    ["createCustomer", "BAD_USER_INPUT", "name", { utility: "vectren-ohio", customerRef: "C99", name: " " }],
    [
      "createPremises",
      "BAD_USER_INPUT",
      "address.postalCode",
      { utility: "vectren-ohio", address: { ...ADDRESS, postalCode: "1" } },
    ],
    ["updatePremises", "PREMISES_NOT_FOUND", "premisesId", { premisesId: "nonsense" }],
    [
      "updatePremises",
      "BAD_USER_INPUT",
      "weatherZone",
      { premisesId: unbilled.premisesId, weatherZone: "arctic" },
    ],
    ["addMeter", "METER_IN_USE", "serial", { premisesId: unbilled.premisesId, ...meter, serial: "M3" }],
    ["addMeter", "BAD_USER_INPUT", "dials", { premisesId: unbilled.premisesId, ...meter, dials: 99 }],
    [
      "addMeter",
      "BAD_USER_INPUT",
      "reading",
      { premisesId: unbilled.premisesId, ...meter, installedOn: "2024-04-01", reading: "10000" },
    ],
    ["addMeter", "BAD_USER_INPUT", "premisesId", { premisesId: lights.premisesId, ...meter }],
    ["addMeter", "BAD_USER_INPUT", "installedOn", { premisesId: billed.premisesId, ...meter }],
    [
      "addMeter",
      "ALREADY_BILLED",
      "installedOn",
      { premisesId: billed.premisesId, ...meter, installedOn: "2024-03-01", reading: "0" },
    ],
    ["updateMeter", "BAD_USER_INPUT", "dials", { meterId: billed.meterId, dials: 3 }],
    ["updateMeter", "METER_IN_USE", "serial", { meterId: unbilled.meterId, serial: "M3" }],
    ["openAccount", "PREMISES_OCCUPIED", "premisesId", opening(unbilled.premisesId)],
    [
      "openAccount",
      "PREMISES_OCCUPIED",
      "serviceStartsOn",
      opening(unbilled.premisesId, { ...takeover, serviceStartsOn: "2023-01-01" }),
    ],
    [
      "openAccount",
      "ACCOUNT_NUMBER_TAKEN",
      "accountNumber",
      opening(unbilled.premisesId, { ...takeover, ...one }),
    ],
    [
      "openAccount",
      "CUSTOMER_NOT_FOUND",
      "customerRef",
      opening(unbilled.premisesId, { customerRef: "C99" }),
    ],
    [
      "openAccount",
      "ALREADY_BILLED",
      "serviceStartsOn",
      opening(billed.premisesId, { ...takeover, rateSchedule: "310", serviceStartsOn: "2024-03-14" }),
    ],
    ["updateAccount", "BAD_USER_INPUT", "traits", { ...two, traits: ["vip"] }],
    ["updateAccount", "BAD_USER_INPUT", "fixtures", { accountNumber: "006", fixtures: null }],
    ["updateAccount", "ALREADY_BILLED", "billingStartsOn", { ...one, billingStartsOn: "2024-02-15" }],
    [
      "setRateSchedule",
      "ALREADY_BILLED",
      "startsOn",
      { ...one, rateSchedule: "320", startsOn: "2024-03-14" },
    ],
    [
      "setRateSchedule",
      "BAD_USER_INPUT",
      "rateSchedule",
      { ...two, rateSchedule: "211", startsOn: "2024-03-15" },
    ],
    ["setContractPrices", "NO_CONTRACT_SCHEDULE", "accountNumber", { ...two, ...CONTRACT }],
    ["endService", "ALREADY_BILLED", "serviceEndsOn", { ...one, serviceEndsOn: "2024-03-14" }],
    ["endService", "BAD_USER_INPUT", "serviceEndsOn", { ...two, serviceEndsOn: "2024-02-30" }],
  ])("%s: %s at %s", async (name, code, field, input) => {
    expect((await staff.mutate(name, input)).userErrors).toMatchObject([
      { code, field: ["input", ...field.split(".")] },
    ]);
    expect(await staff.account("002", "serviceEndsOn")).toEqual({ serviceEndsOn: null });
  });

  test.each([
    ["updateCustomer", "CUSTOMER", { customerRef: "C2", name: "Mine" }],
    ["updatePremises", "PREMISES", { premisesId: unbilled.premisesId, address: ADDRESS }],
    ["addMeter", "PREMISES", { premisesId: unbilled.premisesId, ...meter }],
    ["updateMeter", "METER", { meterId: unbilled.meterId, dials: 5 }],
    ["openAccount", "PREMISES", opening(unbilled.premisesId, takeover)],
    ["updateAccount", "ACCOUNT", { ...two, readDay: 1 }],
    ["setRateSchedule", "ACCOUNT", { ...two, rateSchedule: "220", startsOn: "2024-05-15" }],
    ["setContractPrices", "ACCOUNT", { ...two, ...CONTRACT }],
    ["endService", "ACCOUNT", { ...two, serviceEndsOn: "2024-05-15" }],
  ])("%s is closed to another utility's staff, and to the customer", async (name, what, input) => {
    const { userErrors } = await world.staffOf("vectren-ohio").mutate(name, input);
    expect(userErrors).toMatchObject([{ code: `${what}_NOT_FOUND` }]);
    await expect((await world.customer("C2")).mutate(name, input)).rejects.toThrow("FORBIDDEN");
  });

  test("a customer cannot change another's account, nor staff create for another utility", async () => {
    const stranger = await world.customer("C1");
    for (const [name, input] of Object.entries({
      setPaperless: { paperless: true },
      setMailingAddress: { address: ADDRESS },
    })) {
      expect((await stranger.mutate(name, { ...two, ...input })).userErrors).toMatchObject([
        { code: "ACCOUNT_NOT_FOUND" },
      ]);
    }
    const premises = { utility: "vectren-north", address: ADDRESS };
    await expect(world.staffOf("vectren-ohio").mutate("createPremises", premises)).rejects.toThrow(
      "FORBIDDEN",
    );
  });
});
