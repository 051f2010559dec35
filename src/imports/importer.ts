import type { Readable } from "node:stream";
import type { Session } from "../app/access.js";
import { audit } from "../app/command.js";
import { quoted, Refusal } from "../core/refusal.js";
import { lockName, type Db } from "../db/database.js";
import type { Columns } from "../files/columns.js";
import type { ReadOptions } from "../files/read-options.js";
import { readTable, type FileProblem, type Line } from "../files/table.js";

const ROWS_PER_BATCH = 2000;
const MAX_PROBLEMS_KEPT = 1000;
const DEMO_WARNING =
  "This database holds the made-up demo, whose sign-ins are public. Keep real data in another: set CITYGATE_DATA_DIR or DATABASE_URL.";

export interface ImportOptions extends ReadOptions {
  readonly station?: string;
  /** For history: the account of a file that names none, and the unit of one that states none. */
  readonly account?: string;
  readonly unit?: string;
}

/** One import under way, inside its one transaction. */
export interface ImportRun {
  readonly session: Session;
  readonly tx: Db;
  readonly options: ImportOptions;
  /** Marks a row as bad. The import goes on, to find the others, and then stores nothing. */
  readonly reject: (problem: FileProblem) => void;
  /** Runs `check` on each row. A `Refusal` rejects the row, at the column that its field names. */
  readonly each: <Row extends { line: number }, T>(rows: readonly Row[], check: (row: Row) => T) => T[];
  readonly warn: (message: string) => void;
  readonly counts: { added: number; changed: number };
}

export interface Importer<C extends Columns = Columns> {
  readonly columns: C;
  /** In place of `readTable`, for a kind that also comes in another format. */
  read?(...args: Parameters<typeof readTable<C>>): AsyncIterable<Line<C>>;
  /** `load` gets the rows in batches, in the file's order; `finish` runs after the last. */
  start(run: ImportRun): { load(rows: readonly Line<C>[]): Promise<void>; finish?(): Promise<void> };
}

export const defineImporter = <C extends Columns>(importer: Importer<C>): Importer<C> => importer;

export interface ImportResult {
  readonly rows: number;
  readonly added: number;
  readonly changed: number;
  readonly warnings: readonly string[];
}

function describe({ line, column, value, cause }: FileProblem): string {
  return `line ${line}${column ? `, ${column}` : ""}${value ? ` ${quoted(value)}` : ""}: ${cause}`;
}

export class ImportRefused extends Refusal {
  constructor(
    readonly problems: readonly FileProblem[],
    count: number,
  ) {
    const more = count > problems.length ? [`and ${count - problems.length} more`] : [];
    super("BAD_FILE", [...problems.map(describe), ...more, "Nothing was imported."].join("\n"));
  }
}

const snakeCase = (field: string) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Loads a whole file or none of it. Importing the same file again changes nothing. */
export const runImport = (
  session: Session,
  kind: string,
  importer: Importer,
  file: Readable,
  options: ImportOptions,
) =>
  session.db.transaction(async (tx): Promise<ImportResult> => {
    // Imports check for a row before they add it, so they take turns.
    await lockName(tx, "import");
    const problems: FileProblem[] = [];
    let problemCount = 0;
    const reject = (problem: FileProblem) => {
      if (++problemCount <= MAX_PROBLEMS_KEPT) problems.push(problem);
    };
    const each: ImportRun["each"] = (rows, check) =>
      rows.flatMap((row) => {
        try {
          return [check(row)];
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          const column = error.field && snakeCase(error.field);
          const value = column && (row as Record<string, string | number | undefined>)[column]?.toString();
          reject({
            line: row.line,
            column,
            value,
            cause: error.message.replace(`${error.field ?? "\0"} `, ""),
          });
          return [];
        }
      });
    const warnings = new Set<string>();
    const counts = { added: 0, changed: 0 };
    if (await tx.prisma.demo.count()) warnings.add(DEMO_WARNING);
    const loader = importer.start({
      session,
      tx,
      options,
      reject,
      each,
      counts,
      warn: (text) => warnings.add(text),
    });

    const reading = { ...options, warn: (text: string) => void warnings.add(text) };
    let rows = 0;
    let batch: Line<Columns>[] = [];
    for await (const row of (importer.read?.bind(importer) ?? readTable)(
      file,
      importer.columns,
      reject,
      reading,
    )) {
      rows++;
      if (batch.push(row) < ROWS_PER_BATCH) continue;
      await loader.load(batch);
      batch = [];
    }
    if (batch.length > 0) await loader.load(batch);
    await loader.finish?.();

    problems.sort((a, b) => a.line - b.line);
    if (problemCount > 0) throw new ImportRefused(problems, problemCount);
    await audit(tx, session.actor, { action: "import", detail: { kind, ...options, rows, ...counts } });
    return { rows, ...counts, warnings: [...warnings] };
  });
