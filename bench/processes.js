// Real `citygate` processes on loopback, whose peak memory is known once they end.
import assert from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";

const LONGEST_MS = 2 * 3_600_000;

function start(command, env) {
  const child = spawn(process.execPath, ["--import", "./bench/peak-memory.js", "bin/citygate.js", command], {
    env,
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    timeout: LONGEST_MS,
  });
  const peakMb = Promise.all([text(child.stdio[3]), once(child, "exit")]).then(([kilobytes, [code]]) => {
    assert.equal(code, 0, `citygate ${command} failed.`);
    return (kilobytes * 1024) / 1e6;
  });
  return { child, peakMb };
}

export async function runCommand(command, env) {
  const { child, peakMb } = start(command, env);
  const [output, mb] = await Promise.all([text(child.stdout), peakMb]);
  return { output, mb };
}

/** Gives what `work` gives, and the server's peak memory. */
export async function withServer(env, work) {
  const { child, peakMb } = start("serve", env);
  const [greeting] = await Promise.race([once(child.stdout, "data"), peakMb]);
  const result = await work(/http:\S+/.exec(greeting)[0]).finally(() => child.kill());
  return { ...result, serverMb: await peakMb };
}

/** Not `fetch`, which gives up on an answer after five minutes. */
export async function request(url, token, body) {
  const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
  const sent = http.request(url, { method: body ? "POST" : "GET", headers }).end(JSON.stringify(body));
  const [response] = await once(sent, "response");
  assert.equal(response.statusCode, 200);
  return response;
}

export async function ask(url, token, query, variables) {
  const { data, errors } = JSON.parse(await text(await request(url, token, { query, variables })));
  assert.ifError(errors);
  return data;
}
