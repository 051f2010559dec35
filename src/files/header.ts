import { quoted } from "../core/refusal.js";
import type { Column, Columns } from "./columns.js";

export interface PlacedColumn extends Column<unknown> {
  readonly name: string;
  /** Where it is in each row. Undefined when the file does not have it. */
  readonly index?: number;
}

/** `Degree Days`, `degree-days` and `degree_days` are one heading. */
const plain = (heading: string) => heading.toLowerCase().replace(/[\s_-]+/g, "");

/** Finds each column among a file's headings. A heading that names no column is ignored. */
export function matchHeader(
  columns: Columns,
  headings: readonly string[],
): { placed: PlacedColumn[]; faults: string[] } {
  const faults: string[] = [];
  const placed = Object.entries(columns).map(([name, column]): PlacedColumn => {
    const names = [name, ...(column.synonyms ?? [])].map(plain);
    const found = headings.filter((heading) => names.includes(plain(heading)));
    if (found.length > 1)
      faults.push(`the header has ${name} more than once: ${found.map(quoted).join(", ")}`);
    return { ...column, name, index: found[0] === undefined ? undefined : headings.indexOf(found[0]) };
  });
  const missing = placed.filter(({ required, index }) => required && index === undefined);
  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(", ");
    faults.push(`the header lacks ${names}; it must be the first row, with commas between the headings`);
  }
  return { placed, faults };
}
