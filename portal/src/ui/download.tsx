import { messageOf } from "../api/errors";
import { announce } from "./announce";

/** A signed link lasts five minutes, so it is asked for at the click. */
export function Download({ url, children }: { url: () => Promise<string | undefined>; children: string }) {
  async function download() {
    const href = await url();
    if (href) Object.assign(document.createElement("a"), { href, download: "" }).click();
    else announce("That file is no longer available.");
  }
  return (
    <button
      className="plain"
      onClick={() => void download().catch((error: unknown) => announce(messageOf(error)))}
    >
      {children}
    </button>
  );
}
