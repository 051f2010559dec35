// Requests to start service, alone or as part of a move.
import { findCustomer } from "../accounts/customers.js";
import { lockPremises } from "../accounts/occupancy.js";
import { nameOf, requireStaffOf, type Session } from "../app/access.js";
import { audit, command, findAccount, type AccountRow } from "../app/command.js";
import { throttled, type Limit, type Visit } from "../auth/throttle.js";
import { badInput, must, notFound } from "../core/refusal.js";
import { parseZipCode } from "../core/zip-code.js";
import type { Db } from "../db/database.js";
import { orderStart, type StartTerms } from "./new-account.js";
import { saveRequest, type RequestRow } from "./requests.js";
import { orderStop, type RequestStopInput } from "./stop.js";

/** Both are known to someone who stands at the meter, and neither names an occupant. */
interface Place {
  readonly meterSerial: string;
  readonly postalCode: string;
}

const GUESSES: Limit = { name: "premises", failures: 10, minutes: 15 };

function findPremisesId(caller: Session & Visit, utility: string, place: Place): Promise<string> {
  const zip = parseZipCode("postalCode", place.postalCode).slice(0, 5);
  const find = async () => {
    const [found] = await caller.db.sql<{ id: string }>`
      SELECT p.id FROM "Meter" m JOIN "Premises" p ON p.id = m."premisesId"
      WHERE m.utility = ${utility} AND m.serial = ${place.meterSerial.trim()} AND m."removedOn" IS NULL
        AND left(p."postalCode", 5) = ${zip}`;
    if (!found) throw notFound("premises", "meterSerial");
    return found.id;
  };
  return caller.actor.role === "staff" ? find() : throttled(caller, GUESSES, nameOf(caller.actor), find);
}

/** Locks the premises, and the one that is moved from, with their occupants. */
async function lockSite(session: Session, tx: Db, premisesId: string, from?: AccountRow) {
  const locked = await lockPremises(tx, [premisesId, from?.premisesId ?? premisesId]);
  const premises = must(locked.premises.find(({ id }) => id === premisesId));
  return {
    tx,
    premises,
    tariff: session.tariffs.filed(premises.utility),
    today: session.today(premises.utility),
    occupants: locked.accounts.filter((one) => one.premisesId === premisesId),
    byStaff: session.actor.role === "staff",
    from: locked.accounts.find(({ id }) => id === from?.id),
  };
}

export interface RequestStartInput extends Place, StartTerms {
  readonly utility: string;
  readonly customerRef?: string | null;
}

export async function requestStart(caller: Session & Visit, input: RequestStartInput): Promise<RequestRow> {
  const { db, actor } = caller;
  const utility = caller.tariffs.filed(input.utility).id;
  if (actor.role === "staff") {
    requireStaffOf(caller, utility);
    if (input.customerRef == null) throw badInput("customerRef", "is needed when staff ask.");
  }
  const customer = await findCustomer(db, actor, input.customerRef ?? undefined);
  if (!customer) throw notFound("customer", "customerRef");
  const premisesId = await findPremisesId(caller, utility, input);

  return db.transaction(async (tx) => {
    const site = await lockSite(caller, tx, premisesId);
    const { account, bringsFrom } = await orderStart({ ...site, customerId: customer.id }, input);
    await audit(tx, actor, { action: "requestStart", utility, accountId: account.id, detail: input });
    return saveRequest(tx, {
      accountId: account.id,
      kind: "START",
      requestedOn: site.today,
      startsOn: input.startsOn,
      detail: { bringsFrom },
    });
  });
}

export type RequestMoveInput = RequestStopInput & Place & StartTerms;

export async function requestMove(caller: Session & Visit, input: RequestMoveInput): Promise<RequestRow> {
  const found = await findAccount(caller.db, caller.actor, { number: input.accountNumber });
  if (!found) throw notFound("account", "accountNumber");
  const { id: accountId, utility, customerId } = found;
  const premisesId = await findPremisesId(caller, utility, input);
  if (premisesId === found.premisesId)
    throw badInput("meterSerial", "is a meter of the account that is moving.");

  return command(caller, { action: "requestMove", utility, accountId, detail: input }, async (tx) => {
    const site = await lockSite(caller, tx, premisesId, found);
    const given = await orderStop({ ...site, account: must(site.from) }, site.tariff, input);
    const { account, bringsFrom } = await orderStart({ ...site, customerId }, input);
    const { street, city, state, postalCode } = site.premises;
    return saveRequest(tx, {
      accountId,
      kind: "MOVE",
      requestedOn: site.today,
      stopsOn: input.stopsOn,
      startsOn: input.startsOn,
      newAccountId: account.id,
      detail: { bringsFrom, forwardingAddress: given ?? { street, city, state, postalCode } },
    });
  });
}
