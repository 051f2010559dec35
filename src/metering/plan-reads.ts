// Works out what a set of entries does to the meters of one premises. It touches no database.
import type { AccountRow } from "../app/command.js";
import type { Day } from "../core/day.js";
import { indexBy } from "../core/lists.js";
import { badInput, must, quoted, Refusal } from "../core/refusal.js";
import { newId } from "../db/bulk.js";
import {
  inServiceOn,
  servesBetween,
  type BilledTime,
  type MeterHistory,
  type MeterRow,
} from "./meter-history.js";
import {
  alreadyBilled,
  billedTimeOf,
  checkAgainstMeter,
  noSuchMeter,
  onlyMeter,
  READ_TYPES,
  type ReadEntry,
} from "./read-entry.js";
import { scheduledRead } from "./read-schedule.js";
import type { Reading } from "./usage-period.js";

/** A premises as it stands: all its occupants, their billed time, and its meters. */
export interface Site {
  readonly accounts: readonly AccountRow[];
  readonly billed: readonly BilledTime[];
  readonly meters: readonly MeterHistory[];
}

export interface ReadPlan<Entry> {
  readonly refused: { readonly entry: Entry; readonly refusal: Refusal }[];
  readonly warnings: string[];
  readonly newMeters: { readonly entry: Entry; readonly meter: MeterRow }[];
  /** Those whose day of setting or removal is now known. */
  readonly redated: MeterRow[];
  readonly added: (Reading & { readonly meterId: string })[];
  readonly changed: (Reading & { readonly meterId: string })[];
}

interface Draft {
  /** The one mutable copy of the meter. */
  readonly meter: { -readonly [Key in keyof MeterRow]: MeterRow[Key] };
  readonly stored: ReadonlyMap<Day, Reading>;
  readonly entered: Map<Day, Reading>;
}

interface Work<Entry> {
  readonly site: Site;
  readonly entries: readonly Entry[];
  readonly drafts: Draft[];
  readonly plan: ReadPlan<Entry>;
}

const accountOf = ({ accounts }: Site, entry: ReadEntry) =>
  must(accounts.find(({ id }) => id === entry.accountId));

/** The meter that a new serial replaces, in a file that does not mark its exchanges. */
function impliedRemoval({ site, entries, drafts }: Work<ReadEntry>, entry: ReadEntry): Draft {
  const day = entry.readOn;
  const readDays = ({ meter, stored }: Draft) => [
    ...stored.keys(),
    ...entries.filter(({ meterSerial }) => meterSerial === meter.serial).map(({ readOn }) => readOn),
  ];
  const standing = drafts.filter(({ meter }) => inServiceOn(meter, day) && meter.installedOn !== day);
  const ending = standing.filter((draft) => !draft.meter.removedOn && readDays(draft).sort().at(-1) === day);
  // On a read day, a new serial beside an unread meter is more likely that meter's, mistyped.
  const mistyped =
    day === scheduledRead(accountOf(site, entry).readDay, day) &&
    standing.some((draft) => !readDays(draft).includes(day));
  if (ending[0] && ending.length === 1 && !mistyped) return ending[0];
  throw noSuchMeter(
    "is not a meter of this account. For an exchange, mark the old meter's last read REMOVAL and the new one's first INSTALL.",
  );
}

function addMeter<Entry extends ReadEntry>(work: Work<Entry>, entry: Entry, serial: string): Draft {
  const { site, drafts, plan } = work;
  const { number, utility, premisesId } = accountOf(site, entry);
  const day = entry.readOn;
  const replacements = drafts.filter(({ meter }) => meter.installedOn === day).length;
  const removed = drafts.filter(({ meter }) => meter.removedOn === day);
  let old = removed[replacements]?.meter;
  if (!old && entry.readType !== "INSTALL") {
    old = impliedRemoval(work, entry).meter;
    old.removedOn = day;
  }
  if (old && entry.readType !== "INSTALL") {
    plan.warnings.push(
      `Account ${number}: taken as an exchange of meter ${quoted(old.serial)} for ${quoted(serial)} on ${day}.`,
    );
  }

  const inherited = <Key extends "dials" | "multiplier" | "capacityCfh">(key: Key, field: string) => {
    if (old && removed.some(({ meter }) => meter[key] !== old[key]))
      throw badInput(field, `is needed: the meters removed on ${day} differ in it.`);
    return old?.[key];
  };
  const dials = entry.meterDials ?? inherited("dials", "meterDials");
  if (!dials) throw badInput("meterDials", `is needed: the new meter replaces none removed on ${day}.`);
  const meter = {
    id: newId(),
    utility,
    premisesId,
    serial,
    dials,
    multiplier: entry.meterMultiplier ?? inherited("multiplier", "meterMultiplier") ?? "1",
    capacityCfh: entry.meterCapacityCfh ?? inherited("capacityCfh", "meterCapacityCfh") ?? null,
    installedOn: day,
    removedOn: null,
  };
  const draft = { meter, stored: new Map(), entered: new Map() };
  drafts.push(draft);
  plan.newMeters.push({ entry, meter });
  return draft;
}

function draftFor<Entry extends ReadEntry>(work: Work<Entry>, entry: Entry): Draft {
  const meters = () => work.drafts.map(({ meter }) => meter);
  const serial = entry.meterSerial ?? onlyMeter(meters(), entry).serial;
  return work.drafts.find(({ meter }) => meter.serial === serial) ?? addMeter(work, entry, serial);
}

/** An INSTALL or REMOVAL read also dates the meter's stay. */
function dateStay({ meter, stored, entered }: Draft, { readOn: day, readType }: ReadEntry): void {
  if (readType !== "INSTALL" && readType !== "REMOVAL") return;
  const setting = readType === "INSTALL";
  const [own, other] = setting
    ? (["installedOn", "removedOn"] as const)
    : (["removedOn", "installedOn"] as const);
  const refuse = (why: string) =>
    badInput(
      "readOn",
      `cannot be the day that meter ${quoted(meter.serial)} was ${setting ? "set" : "removed"}: ${why}.`,
    );
  if (meter[own] && meter[own] !== day) throw refuse(`that was ${meter[own]}`);
  if (meter[other] === day) throw refuse(`it was ${setting ? "removed" : "set"} that day`);
  const outside = [...stored.keys(), ...entered.keys()].find((read) => (setting ? read < day : read > day));
  if (outside) throw refuse(`it has a read on ${outside}`);
  meter[own] = day;
}

const datesStay = ({ type }: Reading) => type === "INSTALL" || type === "REMOVAL";

function enter<Entry extends ReadEntry>(work: Work<Entry>, entry: Entry): void {
  const { site, plan } = work;
  const { readOn, reading, readType } = entry;
  const draft = draftFor(work, entry);
  checkAgainstMeter(entry, draft.meter);
  const billed = billedTimeOf(site.billed, draft.meter, readOn);
  dateStay(draft, entry);

  const twin = draft.entered.get(readOn);
  if (twin?.reading === reading) return;
  if (twin)
    throw badInput("reading", `differs from ${twin.reading}, also given for this meter on ${readOn}.`);
  const stored = draft.stored.get(readOn);
  const read = { readOn, reading, type: stored && datesStay(stored) ? stored.type : (readType ?? "ACTUAL") };
  draft.entered.set(readOn, read);

  const agrees = stored?.reading === reading;
  if (agrees && (stored.type === read.type || (billed && !readType))) return;
  // A billed read may turn out to have been the meter's last, which changes no usage.
  if (billed && !(agrees && datesStay(read))) throw alreadyBilled(billed);
  (stored ? plan.changed : plan.added).push({ ...read, meterId: draft.meter.id });
}

const rank = ({ readType = "ACTUAL", meterSerial }: ReadEntry) =>
  READ_TYPES.indexOf(readType) * 2 + (meterSerial === undefined ? 1 : 0);

/** The entries may be in any order. A plan with refusals must not be carried out. */
export function planReads<Entry extends ReadEntry>(site: Site, entries: readonly Entry[]): ReadPlan<Entry> {
  const plan: ReadPlan<Entry> = {
    refused: [],
    warnings: [],
    newMeters: [],
    redated: [],
    added: [],
    changed: [],
  };
  const drafts = site.meters.map(({ reads, ...meter }) => ({
    meter,
    stored: indexBy(reads, ({ readOn }) => readOn),
    entered: new Map<Day, Reading>(),
  }));
  const work = { site, entries, drafts, plan };
  const inOrder = entries.toSorted((a, b) =>
    a.readOn === b.readOn ? rank(a) - rank(b) : a.readOn < b.readOn ? -1 : 1,
  );
  for (const entry of inOrder) {
    try {
      enter(work, entry);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      plan.refused.push({ entry, refusal: error });
    }
  }

  for (const { entry, meter } of plan.newMeters) {
    const billed = site.billed.find(({ from, through }) => servesBetween(meter, from, through));
    if (billed && !plan.refused.some((other) => other.entry === entry))
      plan.refused.push({ entry, refusal: alreadyBilled(billed) });
  }
  for (const [index, { installedOn, removedOn }] of site.meters.entries()) {
    const { meter } = must(drafts[index]);
    if (meter.installedOn !== installedOn || meter.removedOn !== removedOn) plan.redated.push(meter);
  }
  return plan;
}
