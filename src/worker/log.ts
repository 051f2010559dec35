export type Log = Pick<Console, "info" | "error">;

/** Control characters and line breaks become spaces, so that the text cannot pass for more lines or headers. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, " ").trim();

/** Node's error for a refused connection can have a code and no message. */
export const causeOf = (error: unknown): string =>
  oneLine(
    error instanceof Error ? error.message || String((error as NodeJS.ErrnoException).code) : String(error),
  );
