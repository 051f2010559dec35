// What an account that is off must pay to be turned back on.
import { todayIn } from "../app/app.js";
import type { Batch } from "../app/batch.js";
import { businessDayOnOrAfter } from "../core/business-days.js";
import { addDays, yearOf, type Day } from "../core/day.js";
import { sum } from "../core/decimal.js";
import { money, type Money } from "../core/money.js";
import { Refusal } from "../core/refusal.js";
import { depositToAsk } from "../deposits/assess.js";
import type { Entry } from "../ledger/settle.js";
import { inServiceOn, loadMeters } from "../metering/meter-history.js";
import { arrearsOf, planOn } from "../plans/arrears.js";
import { loadRates, rateFrom } from "../pricing/account-rates.js";
import type { TaxedQuote } from "../tariff/quote.js";
import { priceReconnection } from "../tariff/reconnection.js";
import { arrearsIn } from "./delinquency.js";
import type { DisconnectionRow, Standing } from "./standing.js";

/** Short enough that no bill issued meanwhile can fall due. */
const MAX_QUOTE_DAYS = 14;

export const NO_CHARGES: TaxedQuote = { total: "0.00", tax: "0.00", lines: [], warnings: [] };

export interface ReconnectionCost {
  readonly arrears: Money;
  readonly charges: TaxedQuote;
  readonly deposit: Awaited<ReturnType<typeof depositToAsk>>;
  /** What has been paid beyond the arrears, and so counts toward the rest. */
  readonly alreadyPaid: Money;
  readonly total: Money;
  readonly goodThrough: Day;
}

export const visitDay = (day: Day, afterHours: boolean): Day =>
  afterHours ? day : businessDayOnOrAfter(day);

/** Charges are posted with the first order, so a second one for the same disconnection is free. Ids sort by time. */
export const wasOrdered = ({ orders }: Standing, off: DisconnectionRow): boolean =>
  orders.some(({ id, kind }) => kind === "RECONNECT" && id > off.id);

/** A business date that is fixed or replayed has no time of day, and the customer gets the benefit of the doubt. */
function isBeforeCutoff({ tariff, today }: Batch): boolean {
  const { timeZone } = tariff;
  const cutoff = tariff.reconnection?.afterHours?.waivedIfPaid?.by;
  if (!cutoff) return false;
  return todayIn(timeZone) !== today || new Date().toLocaleTimeString("en-GB", { timeZone }) < cutoff;
}

/** Prices the reconnection, by the day on which it is paid for. */
export async function loadPricer(batch: Batch, standing: Standing, off: DisconnectionRow) {
  const { tx, tariff, today } = batch;
  const { account, disconnections } = standing;
  if (!tariff.reconnection || wasOrdered(standing, off)) return () => NO_CHARGES;
  const rates = (await loadRates(tx, [account.id])).get(account.id);
  const meters = (await loadMeters(tx, [account.premisesId])).filter((meter) => inServiceOn(meter, today));
  const capacities = meters.flatMap(({ capacityCfh }) => capacityCfh ?? []);
  return (paidOn: Day): TaxedQuote => {
    const reconnectOn = visitDay(paidOn, off.afterHours);
    return priceReconnection(tariff, {
      rateSchedule: rateFrom(rates, reconnectOn).rateSchedule,
      customerClass: account.customerClass,
      traits: account.traits,
      meterCapacityCfh: capacities.length > 0 ? Math.max(...capacities) : undefined,
      reason: off.reason,
      disconnectedOn: off.disconnectedOn,
      reconnectOn,
      afterHours: off.afterHours,
      paidBeforeCutoff: off.reason === "NONPAYMENT" && isBeforeCutoff(batch),
      earlierReconnectionsThisYear: disconnections.filter(
        ({ reconnectedOn }) => reconnectedOn !== null && yearOf(reconnectedOn) === yearOf(reconnectOn),
      ).length,
    });
  };
}

export const depositFor = async (batch: Batch, standing: Standing, off: DisconnectionRow) =>
  off.reason === "NONPAYMENT" && !wasOrdered(standing, off)
    ? depositToAsk(batch, standing.account, "RECONNECTION")
    : undefined;

/**
 * The arrears as they would be with `amount` posted as due at once. Credits pay such a charge before a bill that is
 * not yet due, so this is exactly what must still be paid.
 */
function arrearsWith({ account, entries, plans }: Standing, amount: Money, day: Day): Money {
  const charge: Entry = {
    id: "reconnection",
    accountId: account.id,
    kind: "FEE",
    postedOn: day,
    dueOn: null,
    amount,
    description: "Reconnection",
    billId: null,
    paymentId: null,
    chargeId: null,
    depositId: null,
  };
  return money(arrearsOf(planOn(plans, day), [...entries, charge], day));
}

export async function reconnectionCost(
  batch: Batch,
  standing: Standing,
  off: DisconnectionRow,
): Promise<ReconnectionCost> {
  const { today } = batch;
  const price = await loadPricer(batch, standing, off);
  const deposit = await depositFor(batch, standing, off);
  const totalOn = (day: Day) =>
    arrearsWith(standing, money(sum([price(day).total, deposit?.amount ?? 0])), day);
  const [arrears, charges, total] = [money(arrearsIn(standing)), price(today), totalOn(today)];
  // An after-hours visit is for the day that it is asked on.
  const last = addDays(today, off.afterHours ? 0 : MAX_QUOTE_DAYS);
  let goodThrough = today;
  while (goodThrough < last && totalOn(addDays(goodThrough, 1)) === total)
    goodThrough = addDays(goodThrough, 1);
  const alreadyPaid = money(sum([arrears, charges.total, deposit?.amount ?? 0]).minus(total));
  return { arrears, charges, deposit, alreadyPaid, total, goodThrough };
}

/** An account that cannot be priced, say for want of a meter size, must not fail a payment or the daily run. */
export const costIfPriced = (batch: Batch, standing: Standing, off: DisconnectionRow) =>
  reconnectionCost(batch, standing, off).catch((error: unknown) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
