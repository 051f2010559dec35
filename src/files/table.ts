// The one reader of imported files. It streams, and hands out rows whose cells have been checked.
import type { Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { Refusal } from "../core/refusal.js";
import type { Columns, Values } from "./columns.js";

export interface FileProblem {
  readonly line: number;
  readonly column?: string;
  readonly value?: string;
  readonly cause: string;
}

export type Line<C extends Columns> = Values<C> & { readonly line: number };

type Report = (problem: FileProblem) => void;

function readRow<C extends Columns>(
  columns: C,
  header: string[],
  cells: string[],
  line: number,
  report: Report,
) {
  const row: Record<string, unknown> = { line };
  let sound = true;
  for (const [column, { required, read }] of Object.entries(columns)) {
    const value = cells[header.indexOf(column)] ?? "";
    try {
      if (!value && required) throw new Refusal("BAD_USER_INPUT", "a value is needed");
      row[column] = value ? read(value) : undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      report({ line, column, value, cause: error.message });
      sound = false;
    }
  }
  return sound ? (row as Line<C>) : undefined;
}

/** Yields the sound rows of a CSV file and reports the others. */
export async function* readTable<C extends Columns>(
  file: Readable,
  columns: C,
  report: Report,
): AsyncGenerator<Line<C>> {
  const parser = parse({ bom: true, trim: true, skip_empty_lines: true, info: true });
  file.on("error", (error) => parser.destroy(error)).pipe(parser);
  let header: string[] | undefined;
  try {
    for await (const { record, info } of parser as AsyncIterable<{
      record: string[];
      info: { lines: number };
    }>) {
      if (header) {
        const row = readRow(columns, header, record, info.lines, report);
        if (row) yield row;
        continue;
      }
      header = record;
      const missing = Object.keys(columns).filter(
        (name) => columns[name]?.required && !record.includes(name),
      );
      if (missing.length > 0) {
        report({ line: info.lines, cause: `the header lacks ${missing.join(", ")}` });
        return;
      }
    }
    if (!header) report({ line: 1, cause: "the file is empty" });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    report({ line: Number(error.lines), cause: error.message });
  }
}
