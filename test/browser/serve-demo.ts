// Serves a new demo, on a fixed date, for as long as the browser tests run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";

export const TODAY = "2025-02-18";

export default async function serveDemo() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "citygate-browser-"));
  const server = spawn(process.execPath, ["bin/citygate.js", "serve", "--demo"], {
    env: {
      PATH: process.env.PATH,
      PORT: "0",
      CITYGATE_DATA_DIR: folder,
      CITYGATE_TODAY: TODAY,
      CITYGATE_RATE_LIMIT: "0",
      CITYGATE_LOG_LEVEL: "error",
    },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  for await (const line of readline.createInterface(server.stdout)) {
    const origin = /The portal is at (\S+)/.exec(line)?.[1];
    if (!origin) continue;
    process.env.PORTAL_UNDER_TEST = origin;
    return async () => {
      server.kill();
      await exited;
      fs.rmSync(folder, { recursive: true });
    };
  }
  throw new Error("The demo stopped before it served the portal.");
}
