import type { ReactNode } from "react";
import { messageOf } from "../api/errors";

interface Props<Data> {
  /** What `useQuery` gave. */
  readonly result: {
    readonly data?: Data;
    readonly error?: unknown;
    readonly refetch: () => Promise<unknown>;
  };
  readonly children: (data: Data) => ReactNode;
}

/** A query's loading and error states. */
export function Loaded<Data>({ result: { data, error, refetch }, children }: Props<Data>) {
  if (error) {
    return (
      <div role="alert" className="note urgent">
        <p>{messageOf(error)}</p>
        <button className="plain" onClick={() => void refetch().catch(() => undefined)}>
          Try again
        </button>
      </div>
    );
  }
  if (data !== undefined) return children(data);
  return (
    <p className="quiet loading" aria-busy>
      Loading…
    </p>
  );
}
