// The sign-in's tokens. Every tab shares them, because a refresh token that is used twice ends the sign-in.
import { useSyncExternalStore } from "react";
import type { TokenPairFragment as Tokens } from "../generated/operations";

const KEY = "citygate.tokens";
const listeners = new Set<() => void>();

export function storedTokens(): Tokens | null {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "null") as Tokens | null;
  } catch {
    return null;
  }
}

export function storeTokens(tokens: Tokens | null): void {
  if (tokens) localStorage.setItem(KEY, JSON.stringify(tokens));
  else localStorage.removeItem(KEY);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("storage", listener);
  };
}

export const useSignedIn = (): boolean => useSyncExternalStore(subscribe, () => storedTokens() !== null);

let queue: Promise<unknown> = Promise.resolve();

/** Locks reach across tabs, but a page that is served over plain HTTP has none. */
export function oneAtATime(work: () => Promise<void>): Promise<void> {
  if (isSecureContext) return navigator.locks.request(KEY, work);
  const turn = queue.then(work);
  queue = turn.catch(() => undefined);
  return turn;
}
