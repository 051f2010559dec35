import { useCallback, useRef, useState, type ReactNode } from "react";
import type { PagingFragment } from "../generated/operations";

interface Props<Row> {
  /** For screen readers. */
  readonly label: string;
  readonly rows: readonly Row[];
  /** By heading. */
  readonly columns: Record<string, (row: Row) => ReactNode>;
  /** The headings of the columns that align to the right. */
  readonly figures?: readonly string[];
  /** Said in place of a table with no rows. */
  readonly empty: string;
}

/** At phone width each row becomes a block, with the headings beside the values. */
export function Table<Row>({ label, rows, columns, figures = [], empty }: Props<Row>) {
  if (rows.length === 0) return <p className="quiet">{empty}</p>;
  const align = (heading: string) => (figures.includes(heading) ? "figure" : undefined);
  return (
    <table className="stacks" aria-label={label}>
      <thead>
        <tr>
          {Object.keys(columns).map((heading) => (
            <th key={heading} scope="col" className={align(heading)}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, n) => (
          <tr key={(row as { id?: string }).id ?? n}>
            {Object.entries(columns).map(([heading, cell]) => (
              <td key={heading} data-heading={heading} className={align(heading)}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Give `after` to the query, and put `pager(pageInfo)` under its table. */
export function usePages() {
  const [cursors, setCursors] = useState<readonly string[]>([]);
  // The pager is replaced while a page loads, so the new one takes the focus that the old one had.
  const hadFocus = useRef(false);
  const takeFocus = useCallback((pager: HTMLDivElement | null) => {
    if (!pager || !hadFocus.current) return;
    hadFocus.current = false;
    [...pager.querySelectorAll("button")].findLast(({ disabled }) => !disabled)?.focus();
  }, []);
  function turn(to: readonly string[]) {
    hadFocus.current = true;
    setCursors(to);
  }
  const pager = ({ hasNextPage, endCursor }: PagingFragment) =>
    (hasNextPage || cursors.length > 0) && (
      <div className="buttons" ref={takeFocus}>
        <button className="plain" disabled={cursors.length === 0} onClick={() => turn(cursors.slice(0, -1))}>
          Previous
        </button>
        <button className="plain" disabled={!hasNextPage} onClick={() => turn([...cursors, endCursor ?? ""])}>
          Next
        </button>
      </div>
    );
  return { after: cursors.at(-1), pager };
}
