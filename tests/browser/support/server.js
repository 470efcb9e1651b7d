// The real program, in a pseudo-terminal.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import xterm from "@xterm/headless";

export const SHUNT = process.env.SHUNT ?? resolve(import.meta.dirname, "../../../target/debug/shunt");
export const CODE = "1234-5678";
export const NEXT = "\x1b[6~";
/** Only a test that is going to fail waits this long. */
export const PATIENCE = Number(process.env.PATIENCE ?? 20_000);

export async function until(holds, describe) {
  const deadline = Date.now() + PATIENCE;
  while (!(await holds())) {
    if (Date.now() > deadline) assert.fail(await describe());
    await sleep(25);
  }
}

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "shunt-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs `shunt serve` until the test ends, or for ten minutes at most. */
export async function serve(t, options, { port = 0, columns = 80, rows = 24, term = "xterm-256color", data = scratchFolder(t) } = {}) {
  const words = [SHUNT, "serve", "--listen", "127.0.0.1:0", "--web", `127.0.0.1:${port}`, "--code", CODE, ...options];
  const command = `stty cols ${columns} rows ${rows}; exec ${words.map((word) => `'${word}'`).join(" ")}`;
  const env = { PATH: process.env.PATH, TERM: term, LANG: "C.UTF-8", SHUNT_DATA_DIR: data };
  const child = spawn("script", ["-qfec", command, "/dev/null"], { env, timeout: 600_000 });
  const terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  child.stdout.on("data", (bytes) => terminal.write(bytes));
  const ended = once(child, "close");
  const text = () => {
    const { active } = terminal.buffer;
    return Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true)).join("\n");
  };
  const server = {
    terminal,
    text,
    press: (keys) => child.stdin.write(keys),
    shows: (words) => until(() => text().includes(words), () => `never saw "${words}" on:\n${text()}`),
    stop: () => (child.kill(), ended),
  };
  t.after(server.stop);
  await server.shows("#code=");
  server.port = Number(text().match(/localhost:(\d+)\/#code=/)?.[1] ?? port);
  return server;
}

/** Starts a class, and goes on from its join screen. */
export async function lecture(t, options = ["6 / (5 - 2)"], settings = {}) {
  const teacher = await serve(t, options, settings);
  teacher.press("\r");
  await teacher.shows("0 following");
  return teacher;
}
