// Proves that the books balance, and that every bill prices again to the lines that were issued.
import { isDeepStrictEqual } from "node:util";
import type { Session } from "../app/access.js";
import { BALANCING_CHECKS } from "../balancing/checks.js";
import { money, type Money } from "../core/money.js";
import { must } from "../core/refusal.js";
import { CURTAILMENT_CHECKS } from "../curtailment/checks.js";
import type { Db } from "../db/database.js";
import { Prisma, type Book } from "../generated/prisma/client.js";
import { LEDGER_CHECKS } from "../payments/ledger-checks.js";
import { SUPPLIER_CHECKS } from "../supplier-statements/checks.js";
import { balanceMonth, type BalancedMonth } from "../tariff/balancing/balance-month.js";
import type { MonthInput } from "../tariff/balancing/month-input.js";
import type { BillInput } from "../tariff/bill-input.js";
import { parseTariff, type TariffSource } from "../tariff/format/tariff.js";
import type { Tariff } from "../tariff/model.js";
import { priceBill } from "../tariff/price-bill.js";
import type { ChargeLine } from "../tariff/quote.js";

const MAX_DISCREPANCIES_KEPT = 100;
const MAX_TARIFFS_KEPT = 32;

export interface BookTotal {
  readonly book: Book;
  readonly debits: Money;
  readonly credits: Money;
  /** Debits less credits. */
  readonly balance: Money;
}

export interface Verification {
  /** How many were priced again, cancelled ones included. */
  readonly bills: number;
  readonly trialBalance: readonly BookTotal[];
  readonly discrepancyCount: number;
  /** The first hundred. */
  readonly discrepancies: readonly string[];
}

interface StoredBill {
  readonly id: string;
  readonly number: string;
  readonly total: Money;
  readonly lines: readonly ChargeLine[];
  readonly input: BillInput;
  readonly tariffVersionId: string;
}

interface StoredStatement {
  readonly code: string;
  readonly input: MonthInput;
  readonly result: BalancedMonth;
  readonly tariffVersionId: string;
}

async function* stream<T>(tx: Db, query: Prisma.Sql): AsyncGenerator<T> {
  await tx.sql`DECLARE streamed NO SCROLL CURSOR FOR ${query}`;
  for (let rows; (rows = await tx.sql<T>`FETCH 1000 FROM streamed`).length > 0;) yield* rows;
  await tx.sql`CLOSE streamed`;
}

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** A stored tariff, or why it cannot be used. */
async function storedTariff(tx: Db, id: string): Promise<Tariff | string> {
  const [version] = await tx.sql<{
    source: TariffSource;
  }>`SELECT source FROM "TariffVersion" WHERE id = ${id}`;
  try {
    return parseTariff(must(version, `tariff version ${id}`).source);
  } catch (error) {
    return messageOf(error);
  }
}

const shown = (line: ChargeLine | undefined) => (line ? JSON.stringify(line) : "nothing");

function repricingProblem({ total, lines, input }: StoredBill, tariff: Tariff | string): string | undefined {
  if (typeof tariff === "string") return `cannot be priced again: ${tariff}`;
  try {
    const quote = priceBill(tariff, input);
    for (let n = 0; n < Math.max(lines.length, quote.lines.length); n++) {
      if (isDeepStrictEqual(lines[n], quote.lines[n])) continue;
      return `has ${shown(lines[n])} as line ${n + 1}, but prices to ${shown(quote.lines[n])}`;
    }
    return money(total) === quote.total ? undefined : `is for ${total}, but prices to ${quote.total}`;
  } catch (error) {
    return `cannot be priced again: ${messageOf(error)}`;
  }
}

/** Records lie roughly in the order of issue, so only a few versions are in use at a time. */
function storedTariffs(tx: Db): (id: string) => Promise<Tariff | string> {
  const tariffs = new Map<string, Tariff | string>();
  return async (id) => {
    const tariff = tariffs.get(id) ?? (await storedTariff(tx, id));
    if (tariffs.size > MAX_TARIFFS_KEPT) tariffs.clear();
    tariffs.set(id, tariff);
    return tariff;
  };
}

async function repriceBills(tx: Db, found: (discrepancy: string) => void): Promise<number> {
  const tariffOf = storedTariffs(tx);
  const query = Prisma.sql`
    SELECT id, total, lines, input, "tariffVersionId", (SELECT number FROM "Account" WHERE id = "accountId") FROM "Bill"`;
  let count = 0;
  for await (const bill of stream<StoredBill>(tx, query)) {
    const problem = repricingProblem(bill, await tariffOf(bill.tariffVersionId));
    if (problem) found(`Account ${bill.number}: bill ${bill.id} ${problem}`);
    count++;
  }
  return count;
}

async function rebalanceMonths(tx: Db, found: (discrepancy: string) => void): Promise<void> {
  const tariffOf = storedTariffs(tx);
  const query = Prisma.sql`
    SELECT input, result, "tariffVersionId", (SELECT code FROM "Transporter" WHERE id = "transporterId")
    FROM "ImbalanceStatement" WHERE stage = 'FINAL'`;
  for await (const { code, input, result, tariffVersionId } of stream<StoredStatement>(tx, query)) {
    const tariff = await tariffOf(tariffVersionId);
    const again = typeof tariff === "string" ? undefined : balanceMonth(tariff, input);
    if (
      !again ||
      "gaps" in again ||
      again.total !== result.total ||
      !isDeepStrictEqual(again.gas, result.gas)
    )
      found(`Transporter ${code}: the month of ${input.monthOn} does not balance again as it was stated`);
  }
}

const trialBalanceOf = (tx: Db) => tx.sql<BookTotal>`
  SELECT book, sum(debited) AS debits, sum(credited) AS credits, sum(debited - credited) AS balance
  FROM (
      SELECT debit, credit, sum(amount) AS amount FROM "LedgerEntry" GROUP BY 1, 2
      UNION ALL SELECT debit, credit, sum(amount) FROM "SupplierEntry" GROUP BY 1, 2) moves,
    LATERAL (VALUES (debit, amount, 0.00), (credit, 0.00, amount)) sides (book, debited, credited)
  GROUP BY book ORDER BY book`;

/** Reads one snapshot and locks no account, so it can run beside a live server. `report` hears of every discrepancy. */
export const verifyBooks = ({ db }: Session, report?: (discrepancy: string) => void): Promise<Verification> =>
  db.transaction(async (tx) => {
    await tx.sql`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY`;
    // Every cursor is read to its end, so plan for the last row and not for the first.
    await tx.sql`SET LOCAL cursor_tuple_fraction = 1`;
    const discrepancies: string[] = [];
    let discrepancyCount = 0;
    const found = (discrepancy: string) => {
      if (++discrepancyCount <= MAX_DISCREPANCIES_KEPT) discrepancies.push(discrepancy);
      report?.(discrepancy);
    };

    for (const check of LEDGER_CHECKS) {
      const named = Prisma.sql`
        SELECT concat((SELECT 'Account ' || number || ': ' FROM "Account" WHERE id = account), problem) AS text
        FROM (${check}) problems`;
      for await (const { text } of stream<{ text: string }>(tx, named)) found(text);
    }
    for (const check of [...SUPPLIER_CHECKS, ...BALANCING_CHECKS, ...CURTAILMENT_CHECKS]) {
      for await (const { text } of stream<{ text: string }>(tx, check)) found(text);
    }
    await rebalanceMonths(tx, found);
    const bills = await repriceBills(tx, found);
    return { bills, trialBalance: await trialBalanceOf(tx), discrepancyCount, discrepancies };
  });
