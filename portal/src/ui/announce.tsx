// One line at the foot of the window says what an action did. It outlives a form that the action removes.
import { useSyncExternalStore } from "react";

const SHOWN_MS = 12_000;
let message = "";
let timer: number | undefined;
let changed: (() => void) | undefined;

export function announce(text: string): void {
  message = text;
  clearTimeout(timer);
  if (text) timer = setTimeout(announce, SHOWN_MS, "");
  changed?.();
}

function subscribe(listener: () => void) {
  changed = listener;
  return () => (changed = undefined);
}

export function Announcement() {
  const text = useSyncExternalStore(subscribe, () => message);
  return (
    <div role="status" className="announcement">
      {text && <p>{text}</p>}
    </div>
  );
}
