// A real Chromium that plays a phone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { CODE, PATIENCE, until } from "./server.js";

export const SHAPES = {
  small: { viewport: { width: 320, height: 568 }, colorScheme: "light" },
  upright: { viewport: { width: 360, height: 680 }, colorScheme: "dark" },
  sideways: { viewport: { width: 640, height: 280 }, colorScheme: "dark" },
  // A window of 1280 by 720, at 300%.
  zoomed: { viewport: { width: 426, height: 240 }, isMobile: false, deviceScaleFactor: 3, colorScheme: "light" },
  laptop: { viewport: { width: 1280, height: 720 }, isMobile: false, deviceScaleFactor: 1, colorScheme: "light" },
};

export function pathOf(program) {
  return execFileSync("which", [program], { encoding: "utf8" }).trim();
}

export const CHROMIUM = {
  executablePath: process.env.CHROMIUM ?? pathOf("chromium"),
  // Under a name, the page is not a secure origin, just as in a classroom.
  args: ["--host-resolver-rules=MAP class.test 127.0.0.1, MAP * ~NOTFOUND", "--disable-quic", "--no-proxy-server"],
};

export function startBrowser() {
  return chromium.launch(CHROMIUM);
}

/** Runs in the page. Says whether the server has acknowledged all that it has been sent. */
export function isSettled() {
  const visit = sessionStorage.getItem(`shunt ${location.pathname} visit`);
  return !visit || JSON.parse(visit).acts.length === 0;
}

/** Gives a function to call before each tap. It waits if the page would take that for the rest of a double tap. */
export function pacer() {
  let last = { x: -100, y: -100 };
  return async (x, y, footerLabel) => {
    const isRepeat = footerLabel && footerLabel === last.footerLabel;
    if (!isRepeat && Math.hypot(x - last.x, y - last.y) < 20) await sleep(350);
    last = { x, y, footerLabel };
  };
}

/** Opens a server's page as a phone does. */
export function phone(t, browser, port, { path = `/#code=${CODE}`, ...options } = {}) {
  return phoneAt(t, browser, `http://class.test:${port}${path}`, options);
}

/** Opens any link. `prepare` is given the browser's context first. */
export async function phoneAt(t, browser, url, { prepare, ...options } = {}) {
  const context = await browser.newContext({ ...SHAPES.upright, hasTouch: true, isMobile: true, deviceScaleFactor: 2, ...options });
  context.setDefaultTimeout(PATIENCE);
  const faults = [];
  t.after(async () => (await context.close(), assert.deepEqual(faults, [])));
  await prepare?.(context);
  return openTab(context, url, faults);
}

/** The test fails if the page's script throws or breaks the security policy, or if its engine panics. */
async function openTab(context, url, faults) {
  const page = await context.newPage();
  const received = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => /Content Security Policy|panicked at|RuntimeError/.test(message.text()) && faults.push(message.text()));
  page.on("websocket", (socket) => socket.on("framereceived", ({ payload }) => received.push(payload)));
  await page.goto(url);
  // What only a screen reader is told is left out.
  const text = () => page.evaluate(() => document.body.innerText.replace(document.querySelector("#spoken").innerText || "\0", ""));
  const pace = pacer();
  const own = {
    page,
    received,
    faults,
    text,
    button: (name) => page.getByRole("button", { name, exact: typeof name === "string" }),
    field: (name) => page.getByLabel(name, { exact: true }),
    address: () => new URL(page.url()).hash.slice(1).replace(`code=${CODE}`, "").replace(/^&/, ""),
    anotherTab: (address = page.url()) => openTab(context, address, faults),
    settle: () => until(() => page.evaluate(isSettled), async () => `the server never acknowledged a tap on:\n${await text()}`),
    shows: (words) => until(async () => (await text()).replace(/\s+/g, " ").includes(words), async () => `never saw "${words}" on:\n${await text()}`),
    lacks: (words) => until(async () => !(await text()).includes(words), async () => `"${words}" stayed on:\n${await text()}`),
    isAt: (address) => until(() => own.address() === address, () => `the address is "${own.address()}", and not "${address}"`),
    async touch(locator) {
      await pace(...(await locator.evaluate((control) => {
        control.scrollIntoView({ block: "nearest" });
        const { x, y, width, height } = control.getBoundingClientRect();
        return [x + width / 2, y + height / 2, control.closest("footer") && control.textContent];
      })));
      await locator.tap();
    },
    async tap(...names) {
      for (const name of names) await own.touch(own.button(name)).then(own.settle);
    },
    /** Taps a link or a row of a list, by some of its words. */
    async pick(words) {
      await own.touch(page.locator("main .card").filter({ hasText: words }).first());
      await page.evaluate(() => new Promise(requestAnimationFrame));
      await own.settle();
    },
    /** Taps one of the menu's buttons, by how its name starts. */
    async choose(name) {
      await own.tap("Menu");
      await own.touch(page.getByRole("dialog").getByRole("button", { name: new RegExp(`^${name}`) }));
      await own.settle();
    },
    tab: (name) => own.touch(page.getByRole("tab", { name })).then(own.settle),
    fill: (name, words) => own.field(name).fill(words).then(own.settle),
    join: (name) => own.field("Your name").fill(name).then(() => own.touch(own.button("Join"))),
  };
  return own;
}

/** A phone that has joined a class. */
export async function student(t, browser, port, name, options) {
  const own = await phone(t, browser, port, options);
  await own.join(name);
  await own.shows("Following");
  return own;
}

/** Runs in the page. Gives whatever sticks out sideways, is too small for a finger, or cannot be seen in the footer. */
export function misfits() {
  const faults = [];
  const { clientWidth, clientHeight, scrollWidth } = document.documentElement;
  if (scrollWidth > clientWidth) faults.push(`the page is ${scrollWidth} wide`);
  for (const element of document.querySelectorAll("body *")) {
    if (!element.checkVisibility() || element.closest(".unseen")) continue;
    const { height, right, bottom } = element.getBoundingClientRect();
    const isSmall = element.matches("button:not(.inline), input, textarea, a") && height < 43.5;
    const sticksOut = right > clientWidth + 1 && !element.closest("[role=tablist], pre");
    const isHidden = element.matches("footer button") && bottom > clientHeight + 1;
    const isClipped = element.matches("textarea, button:not(.tile), h1") && (element.scrollHeight > element.clientHeight + 2 || element.scrollWidth > element.clientWidth + 1);
    if (isSmall || sticksOut || isHidden || isClipped) faults.push(element.outerHTML.slice(0, 160));
  }
  return faults;
}

/** It fits the phone, and names no key. */
export async function assertFits({ page, text }) {
  assert.deepEqual(await page.evaluate(misfits), [], await text());
  assert.doesNotMatch(await text(), /\b(Enter|Esc|Tab|Ctrl|PgUp|PgDn|Space(?!:))\b|[Pp]ress (→|←|the letter|[a-zA-Z]\b)|shunt lesson/);
}

/** The same, and axe-core finds no fault in it. If PICTURES names a folder, a picture of it is saved there. */
export async function look(own, name) {
  if (process.env.PICTURES) await own.page.screenshot({ path: join(process.env.PICTURES, `${name}.png`) });
  await assertFits(own);
  if (!(await own.page.evaluate("!!window.axe"))) await own.page.evaluate(axe.source);
  const { violations } = await own.page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  assert.deepEqual(found, [], name);
}
