// The demo's accounts, suppliers, Btu factors and payments, as the rows of their import files.
import type { App } from "../app/app.js";
import { addDays, addMonths, later, yearAndMonth, type Day } from "../core/day.js";
import { convert, needsBtuFactor } from "../core/quantity.js";
import { nextScheduledRead } from "../metering/read-schedule.js";
import { between, wholeBetween } from "./chance.js";
import { readBefore, type Site } from "./sites.js";
import { TERRITORIES, VECTREN_OHIO } from "./territories.js";

const TYPICAL_THERMS_PER_CCF = 1.035;
/** No bill falls due sooner than this after it is issued. */
export const MOST_DAYS_TO_PAY = 16;

export function accountRows({ tariffs }: App, site: Site, start: Day) {
  const { utility, town, load, readDay } = site;
  const { state, billingUnit, firstPricedDay } = tariffs.filed(utility);
  const billed = (ccf: number) => convert(ccf, "CCF", billingUnit, () => TYPICAL_THERMS_PER_CCF).toFixed();
  const firstBillable = later(readBefore(site, start), nextScheduledRead(readDay, firstPricedDay.on));
  // A meter that is set later arrives with its INSTALL read.
  const meters = site.meters
    .filter(({ installedOn }) => !installedOn)
    .map(({ serial }) => ({
      meter_serial: serial,
      meter_dials: load.dials,
      meter_multiplier: load.multiplier,
      meter_capacity_cfh: load.capacityCfh,
      base_load_per_day: billed(load.ccfPerDay),
      summer_monthly_usage: billed(load.ccfPerDay * 30),
    }));
  return site.occupants.flatMap(({ number, customer, movesInOn, movesOutOn }) =>
    (site.fixtures ? [{ fixtures: site.fixtures }] : meters).map((equipment) => ({
      account_number: number,
      utility,
      customer_ref: customer.ref,
      name: customer.name,
      email: customer.email,
      customer_class: load.customerClass,
      rate_schedule: site.rateSchedule,
      traits: site.traits,
      street: site.street,
      city: town.city,
      state,
      postal_code: town.postalCode,
      weather_zone: town.weatherZone,
      read_day: readDay,
      service_starts_on: movesInOn,
      service_ends_on: movesOutOn,
      billing_starts_on: later(firstBillable, movesInOn ?? firstBillable),
      ...equipment,
    })),
  );
}

export const supplierRows = (start: Day) =>
  [
    {
      code: "DEMO-A",
      name: "Example Energy",
      billing: "CONSOLIDATED",
      plan_code: "FIXED12",
      price_per_unit: "0.8490",
    },
    {
      code: "DEMO-B",
      name: "Sample Gas Supply",
      billing: "DUAL",
      plan_code: "FIXED24",
      price_per_unit: "0.8190",
    },
  ].map((supplier) => ({ utility: VECTREN_OHIO.utility, effective_on: start, ...supplier }));

/** One for each month, for the utilities that bill heat. */
export function btuFactorRows({ tariffs }: App, first: Day, last: Day) {
  const months: Day[] = [];
  for (let day = `${yearAndMonth(first)}-01`; day <= last; day = addMonths(day, 1)) months.push(day);
  return TERRITORIES.filter(({ utility }) =>
    needsBtuFactor("CCF", tariffs.filed(utility).billingUnit),
  ).flatMap(({ utility }) =>
    months.map((month) => ({
      utility,
      effective_on: month,
      therms_per_ccf: (TYPICAL_THERMS_PER_CCF + between(-0.015, 0.015, "btu", utility, month)).toFixed(4),
    })),
  );
}

/** The payments made by `today` of the bills issued since a day. Whoever pays does so in full and on time. */
export async function paymentRows({ db }: App, sites: readonly Site[], issuedSince: Day, today: Day) {
  const occupants = new Map(sites.flatMap((site) => site.occupants).map((one) => [one.number, one]));
  const bills = await db.sql<{ number: string; currentReadOn: Day; issuedOn: Day; total: string }>`
    SELECT number, "currentReadOn", "issuedOn", total FROM "Bill" JOIN "Account" account ON account.id = "accountId"
    WHERE "issuedOn" >= ${issuedSince}::date AND total > 0 ORDER BY "issuedOn", number, "currentReadOn"`;
  return bills.flatMap(({ number, currentReadOn, issuedOn, total }) => {
    const payer = occupants.get(number);
    const paidOn = addDays(issuedOn, wholeBetween(3, MOST_DAYS_TO_PAY, "payment", number, currentReadOn));
    if (!payer || paidOn > today || (payer.stopsPayingOn && payer.stopsPayingOn <= currentReadOn)) return [];
    return { account_number: number, received_on: paidOn, amount: total, reference: `DEMO-${currentReadOn}` };
  });
}
