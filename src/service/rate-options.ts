// Choosing a rate schedule under the tariff's rules. `setRateSchedule` is the way around them, for staff.
import { endsAfter, statusOf } from "../accounts/occupancy.js";
import { checkZone } from "../accounts/terms.js";
import type { Session } from "../app/access.js";
import { idsOf } from "../app/batch.js";
import { accountCommand, type AccountRow } from "../app/command.js";
import { toDate, type Day } from "../core/day.js";
import { must, Refusal } from "../core/refusal.js";
import type { Db } from "../db/database.js";
import { nextScheduledRead } from "../metering/read-schedule.js";
import { notify } from "../notices/notify.js";
import { loadRates, rateFrom, type RateRow } from "../pricing/account-rates.js";
import { stayOn, whyNotApplicable, whyNotByRequest, type Reason } from "../tariff/applicability.js";
import { findSchedule } from "../tariff/lookup.js";
import type { RateSchedule, Tariff } from "../tariff/model.js";
import { loadPremisesFacts, type PremisesFacts } from "./rate-facts.js";

export interface Obstacle {
  readonly code: string;
  readonly message: string;
  readonly cite?: string;
  /** The first day on which it no longer stands in the way. */
  readonly endsOn?: Day;
}

export interface RateOption {
  readonly rateSchedule: RateSchedule;
  readonly current: boolean;
  /** Whether the account qualifies, however and whenever the schedule is reached. */
  readonly applicable: boolean;
  readonly whyNot?: Obstacle;
}

export const notApplicable = (reason: Reason | undefined): Obstacle | undefined =>
  reason && { code: "NOT_APPLICABLE", ...reason };

export const refusalFor = ({ code, message, cite }: Obstacle): Refusal =>
  new Refusal(code, cite ? `${message} (${cite})` : message, "rateSchedule");

function whyNoChange(tariff: Tariff, account: AccountRow, rates: readonly RateRow[], today: Day) {
  if (!tariff.applicability) return { code: "NOT_OFFERED", message: "Ask the utility to change your rate." };
  if (statusOf(account, today) !== "ACTIVE" || !endsAfter(account, nextScheduledRead(account.readDay, today)))
    return {
      code: "ACCOUNT_NOT_ACTIVE",
      message: "The account must be in service now and after its next read.",
    };
  const pending = rates.slice(1).find(({ startsOn }) => startsOn > today);
  if (!pending) return undefined;
  const message = `The account already changes to rate ${pending.rateSchedule} on ${pending.startsOn}.`;
  return { code: "CHANGE_PENDING", message, endsOn: pending.startsOn };
}

function optionsOf(
  tariff: Tariff,
  account: AccountRow,
  known: { readonly rates: readonly RateRow[]; readonly premises: PremisesFacts },
  today: Day,
  byStaff: boolean,
): RateOption[] {
  const rate = rateFrom(known.rates, today);
  const present = findSchedule(tariff, rate.rateSchedule);
  const { customerClass, traits, fixtures } = account;
  const own = { customerClass, traits, metered: fixtures === null, currentSchedule: present.code };
  const facts = { ...known.premises, ...own, confirmed: byStaff };

  // A schedule from before the records has no known start, and nobody is held to one that they have outgrown.
  const isDated = rate !== known.rates[0] || account.serviceStartsOn !== null;
  const stay =
    isDated && !whyNotApplicable(tariff, present, facts) ? stayOn(tariff, present, rate.startsOn) : undefined;
  const whyNotNow =
    whyNoChange(tariff, account, known.rates, today) ??
    notApplicable(whyNotByRequest(tariff, present, byStaff)) ??
    (stay && stay.endsOn > nextScheduledRead(account.readDay, today)
      ? { code: "STAY_NOT_OVER", ...stay }
      : undefined);

  return tariff.schedules.map((rateSchedule) => {
    const unmet = whyNotApplicable(tariff, rateSchedule, facts);
    const current = rateSchedule === present;
    const whyNot = current
      ? { code: "ALREADY_ON_RATE", message: `The account is on rate ${present.code}.` }
      : (notApplicable(unmet ?? whyNotByRequest(tariff, rateSchedule, byStaff)) ?? whyNotNow);
    return { rateSchedule, current, applicable: !unmet, whyNot };
  });
}

/** Every schedule, for each of one utility's accounts, as the caller could choose it today. */
export async function loadRateOptions(
  session: Session,
  db: Db,
  accounts: readonly AccountRow[],
): Promise<RateOption[][]> {
  const { utility } = must(accounts[0]);
  const [tariff, today] = [session.tariffs.filed(utility), session.today(utility)];
  const rates = await loadRates(db, idsOf(accounts));
  const premisesIds = accounts.map(({ premisesId }) => premisesId);
  const premises = await loadPremisesFacts(db, tariff, premisesIds, today);
  return accounts.map((account, index) => {
    const known = { rates: must(rates.get(account.id)), premises: must(premises[index]) };
    return optionsOf(tariff, account, known, today, session.actor.role === "staff");
  });
}

export interface ChangeRateScheduleInput {
  readonly accountNumber: string;
  readonly rateSchedule: string;
}

export const changeRateSchedule = (session: Session, input: ChangeRateScheduleInput): Promise<AccountRow> =>
  accountCommand(
    session,
    { action: "changeRateSchedule", account: input.accountNumber, detail: input },
    async ({ tx, account, today }) => {
      const tariff = session.tariffs.filed(account.utility);
      const schedule = findSchedule(tariff, input.rateSchedule);
      const [options] = await loadRateOptions(session, tx, [account]);
      const { whyNot } = must(options?.find(({ rateSchedule }) => rateSchedule.code === schedule.code));
      if (whyNot) throw refusalFor(whyNot);
      const premises = await tx.prisma.premises.findUniqueOrThrow({ where: { id: account.premisesId } });
      checkZone(tariff, schedule, premises.weatherZone, "accountNumber");

      const [accountId, startsOn] = [account.id, nextScheduledRead(account.readDay, today)];
      await tx.prisma.accountRate.create({
        data: { accountId, startsOn: toDate(startsOn), rateSchedule: schedule.code },
      });
      const body = [
        `Gas that you use after the meter read of ${startsOn} will be billed on rate ${schedule.code}, ${schedule.name}.`,
        stayOn(tariff, schedule, startsOn)?.message ?? [],
      ];
      const subject = `Your rate changes on ${startsOn}`;
      await notify(tx, [
        { accountId, kind: "SERVICE", issuedOn: today, subject, body: body.flat().join(" ") },
      ]);
      return account;
    },
  );
