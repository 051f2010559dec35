import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { inject } from "vitest";

export const BIN = path.resolve("bin/citygate.js");

/** A new, empty folder that is removed after the run. */
export const scratchFolder = () => fs.mkdtempSync(path.join(inject("scratch"), "t-"));

export function scratchFile(name, content) {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, content);
  return file;
}

/** Starts the built command with only the settings given. `done` resolves when it exits. */
export function startCli(args, env = {}, { input = "", ...options } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    env: { PATH: process.env.PATH, TZ: process.env.TZ, ...env },
    ...options,
  });
  child.stdin.end(input);
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (output.stdout += chunk));
  child.stderr.on("data", (chunk) => (output.stderr += chunk));
  const done = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
  return { child, output, done };
}

export const runCli = (args, env, options) => startCli(args, env, options).done;
