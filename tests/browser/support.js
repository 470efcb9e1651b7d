// The real program in a pseudo-terminal, and a real Chromium that plays a phone.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import xterm from "@xterm/headless";
import { chromium } from "playwright-core";

export const SHUNT = process.env.SHUNT ?? resolve(import.meta.dirname, "../../target/debug/shunt");
export const CODE = "1234-5678";
export const NEXT = "\x1b[6~";
/** Only a test that is going to fail waits this long. */
const PATIENCE = 20_000;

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

/** Runs `shunt serve` until the test ends, or for five minutes at most. */
export async function serve(t, options, { port = 0, columns = 80, rows = 24, term = "xterm-256color", data = scratchFolder(t) } = {}) {
  const words = [SHUNT, "serve", "--listen", "127.0.0.1:0", "--web", `127.0.0.1:${port}`, "--code", CODE, ...options];
  const command = `stty cols ${columns} rows ${rows}; exec ${words.map((word) => `'${word}'`).join(" ")}`;
  const env = { PATH: process.env.PATH, TERM: term, LANG: "C.UTF-8", SHUNT_DATA_DIR: data };
  const child = spawn("script", ["-qfec", command, "/dev/null"], { env, timeout: 300_000 });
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

/** A stretch of network in front of a port, which can go dead without either end being told. */
export async function network(t, port) {
  const sockets = new Set();
  let isDead = false;
  const listener = createServer((near) => {
    if (isDead) return near.destroy();
    const far = connect(port, "127.0.0.1");
    for (const socket of [near, far]) sockets.add(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  t.after(() => (listener.close(), sockets.forEach((socket) => socket.destroy())));
  return {
    port: listener.address().port,
    die: () => ((isDead = true), sockets.forEach((socket) => socket.unpipe().pause())),
    comeBack: () => (isDead = false),
  };
}

export function startBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    // Under a name, the page is not a secure origin, just as in a classroom.
    args: ["--host-resolver-rules=MAP class.test 127.0.0.1, MAP * ~NOTFOUND", "--disable-quic", "--no-proxy-server"],
  });
}

/** Opens the page as a phone does. The test fails if its script throws, or breaks the security policy. */
export async function phone(t, browser, port, { path = `/#code=${CODE}`, ...options } = {}) {
  const viewport = { width: 320, height: 568 };
  const context = await browser.newContext({ viewport, hasTouch: true, isMobile: true, deviceScaleFactor: 2, ...options });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();
  const faults = [];
  const received = [];
  let unconfirmed = 0;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("websocket", (socket) => {
    unconfirmed = 0;
    socket.on("framesent", ({ payload }) => (unconfirmed = JSON.parse(payload).act?.number ?? unconfirmed));
    socket.on("framereceived", ({ payload }) => {
      received.push(payload);
      if (JSON.parse(payload).done === unconfirmed) unconfirmed = 0;
    });
  });
  t.after(async () => (await context.close(), assert.deepEqual(faults, [])));
  await page.goto(`http://class.test:${port}${path}`);
  const text = () => page.locator("body").innerText();
  const button = (name) => page.getByRole("button", { name, exact: true });
  const settle = async () => {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await until(() => !unconfirmed, () => "the server never confirmed a tap");
    await page.evaluate(() => new Promise(requestAnimationFrame));
  };
  return {
    page,
    received,
    text,
    button,
    settle,
    tap: async (...names) => {
      for (const name of names) await button(name).tap().then(settle);
    },
    shows: (words) => until(async () => (await text()).includes(words), async () => `never saw "${words}" on:\n${await text()}`),
    join: (name) => page.getByLabel("Your name").fill(name).then(() => button("Join").tap()),
  };
}

/**
 * Nothing sticks out sideways, and everything that can be tapped is large enough for a finger.
 * If PICTURES names a folder, a picture of the screen is saved there.
 */
export async function assertFits({ page }, name) {
  if (process.env.PICTURES) await page.screenshot({ path: join(process.env.PICTURES, `${name}.png`) });
  const faults = await page.evaluate(() => {
    const shown = [...document.querySelectorAll("main *, nav *, dialog *")].filter(
      (element) => element.checkVisibility() && !element.closest(".unseen"),
    );
    return shown.flatMap((element) => {
      const { height, right } = element.getBoundingClientRect();
      const isSmall = element.matches("button, input, .button") && height < 44;
      return isSmall || right > innerWidth + 1 ? [element.outerHTML.slice(0, 120)] : [];
    });
  });
  assert.deepEqual(faults, []);
}
