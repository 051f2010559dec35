// Cursor pages. A cursor holds the sort key of the last node, so pages stay true while rows are added.
import { parseInteger } from "../../core/decimal.js";
import { sortBy } from "../../core/lists.js";
import { badInput } from "../../core/refusal.js";

const DEFAULT_PAGE_SIZE = 50;
export const MAX_PAGE_SIZE = 100;

export interface PageArgs {
  readonly first?: number | null;
  readonly after?: string | null;
}

export interface Page {
  readonly size: number;
  /** How many rows to fetch: one more than `size`, to learn whether more follow. */
  readonly take: number;
  /** The sort key to start after. */
  readonly after: string | undefined;
}

export interface Connection<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

const encode = (key: string) => Buffer.from(key).toString("base64url");

/** `isKey` says what a sort key of this list looks like. */
export function pageOf(
  { first, after }: PageArgs,
  isKey: (key: string) => boolean,
  maxSize = MAX_PAGE_SIZE,
): Page {
  const size = parseInteger("first", first ?? DEFAULT_PAGE_SIZE, 0, maxSize);
  const key = after == null ? undefined : Buffer.from(after, "base64url").toString();
  if (key !== undefined && (encode(key) !== after || key.includes("\0") || !isKey(key))) {
    throw badInput("after", "is not a cursor of this list.");
  }
  return { size, take: size + 1, after: key };
}

export function connection<Node>(
  rows: readonly Node[],
  page: Page,
  keyOf: (node: Node) => string,
): Connection<Node> {
  const nodes = rows.slice(0, page.size);
  const last = nodes.at(-1);
  return {
    nodes,
    pageInfo: { hasNextPage: rows.length > page.size, endCursor: last ? encode(keyOf(last)) : null },
  };
}

/** A page of a short list that is already loaded, in descending order of a key. */
export function newestFirst<Node>(
  rows: readonly Node[],
  args: PageArgs,
  keyOf: (node: Node) => string,
): Connection<Node> {
  const page = pageOf(args, (key) => key !== "");
  const rest = rows.filter((row) => page.after === undefined || keyOf(row) < page.after);
  return connection(sortBy(rest, keyOf).reverse(), page, keyOf);
}
