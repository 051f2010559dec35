// The one reader of imported files. It streams, and hands out rows whose cells have been checked.
import type { Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { Refusal } from "../core/refusal.js";
import type { Columns, Values } from "./columns.js";
import type { Reading } from "./read-options.js";
import { matchHeader, type PlacedColumn } from "./header.js";

export interface FileProblem {
  readonly line: number;
  readonly column?: string;
  readonly value?: string;
  readonly cause: string;
}

export type Line<C extends Columns> = Values<C> & { readonly line: number };

type Report = (problem: FileProblem) => void;

function readRow<C extends Columns>(
  header: readonly PlacedColumn[],
  cells: string[],
  line: number,
  report: Report,
) {
  const row: Record<string, unknown> = { line };
  let sound = true;
  for (const { name: column, index, required, read } of header) {
    const value = index === undefined ? "" : (cells[index] ?? "");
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
  _reading: Reading,
): AsyncGenerator<Line<C>> {
  const parser = parse({
    bom: true,
    trim: true,
    skip_empty_lines: true,
    info: true,
    relax_column_count: true,
    record_delimiter: ["\r\n", "\n", "\r"],
  });
  file.on("error", (error) => parser.destroy(error)).pipe(parser);
  let header: readonly PlacedColumn[] | undefined;
  let width = 0;
  try {
    for await (const { record, info } of parser as AsyncIterable<{
      record: string[];
      info: { lines: number };
    }>) {
      if (header && record.length !== width) {
        report({
          line: info.lines,
          cause: `expected ${width} cells, as in the header, and found ${record.length}`,
        });
        continue;
      }
      if (header) {
        const row = readRow<C>(header, record, info.lines, report);
        if (row) yield row;
        continue;
      }
      const { placed, faults } = matchHeader(columns, record);
      for (const cause of faults) report({ line: info.lines, cause });
      if (faults.length > 0) return;
      header = placed;
      width = record.length;
    }
    if (!header) report({ line: 1, cause: "the file is empty" });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    report({ line: Number(error.lines), cause: error.message });
  }
}
