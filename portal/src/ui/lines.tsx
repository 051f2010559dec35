import { dollars } from "./format";

interface Line {
  readonly description: string;
  readonly calculation?: string | null;
  readonly citation?: string | null;
  readonly amount: string;
}

interface Props {
  readonly of: {
    readonly lines: readonly Line[];
    readonly total: string;
    readonly warnings?: readonly string[];
  };
  readonly totalName?: string;
  readonly format?: (amount: string) => string;
}

/** A bill or a quote: each line with its arithmetic and its source, the total, and what was assumed. */
export const Lines = ({
  of: { lines, total, warnings = [] },
  totalName = "Total",
  format = dollars,
}: Props) => (
  <>
    <table className="lines">
      <tbody>
        {lines.map(({ description, calculation, citation, amount }, n) => (
          <tr key={n}>
            <th scope="row">
              {description}
              {calculation && <small>{calculation}</small>}
              {citation && <small>{citation}</small>}
            </th>
            <td className="figure">{format(amount)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">{totalName}</th>
          <td className="figure">{format(total)}</td>
        </tr>
      </tfoot>
    </table>
    <Assumptions of={warnings} />
  </>
);

export const Assumptions = ({ of }: { of: readonly string[] }) =>
  of.length > 0 && (
    <details>
      <summary>What was assumed</summary>
      <ul>
        {of.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </details>
  );
