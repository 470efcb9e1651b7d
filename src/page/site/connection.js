// Joins, and takes in what the session sends, whether that is on a server or in this page.

import * as address from "./address.js";
import * as firstAnswers from "./stored/answers.js";
import * as fields from "./paint/fields.js";
import { askServer } from "./link.js";
import { outbox } from "./outbox.js";
import { measure, updateRows } from "./paint/pictures.js";
import * as progress from "./stored/progress.js";
import { keepReport } from "./stored/report.js";
import { browser, isServed, token } from "./stored/storage.js";
import { render, shown, state, tell } from "./paint/view.js";

/** A quicker acknowledgement needs no word. */
const MILLISECONDS_TO_SEEM_SLOW = 500;
const MILLISECONDS_TO_SEEM_LOST = 6000;
const MILLISECONDS_BETWEEN_PROBES = 5000;

let slowTimer = 0;
let lostTimer = 0;
/** Until this act is acknowledged, a frame may show half of what was done during a break. */
let catchUpTo = 0;
let hasToldAddress = false;

/** @type {SessionLink} */
export let link;

/** @param {new (user: LinkUser) => SessionLink} Kind */
export function useLink(Kind) {
  link = new Kind({ hello, welcomed, receive, acknowledged, lost, ended });
}

/** @param {{name?: string, code?: string}} typed */
export function join({ name, code }) {
  state.name = name ?? state.name;
  state.code = code ?? state.code;
  state.hasEnded = false;
  if (state.door) state.door = { ...state.door, words: "", action: "Joining…" };
  link.open();
  render();
}

/** Starts a visit that knows nothing of the last. */
export function restart() {
  outbox.forgetVisit();
  if (link.isWanted) link.open();
}

/** @param {Deed[]} deeds */
export function send(...deeds) {
  outbox.add(...deeds);
  link.flush();
  if (!isServed) return;
  slowTimer ||= setTimeout(() => {
    state.trouble ??= "slow";
    render();
  }, MILLISECONDS_TO_SEEM_SLOW);
}

export function sendNewProgress() {
  if (link.isUp && progress.hasNewsForSession()) send(...progress.upload());
}

/** @returns {Hello} */
function hello() {
  return {
    code: state.code,
    name: state.name,
    ticket: outbox.ticket(),
    token: token(),
    size: measure(),
    reduces_motion: matchMedia("(prefers-reduced-motion: reduce)").matches,
  };
}

/** @param {Welcome} welcome */
function welcomed({ ticket, is_new, asks_name }) {
  browser.set("code", state.code);
  const oldName = browser.get("name");
  if (state.isNamed && state.name !== oldName) {
    tell(`Your name is now ${state.name}, and your seat is the same. Results that are already saved still say ${oldName}.`);
  }
  if (asks_name) browser.set("name", state.name);
  address.useCode(state.code);
  state.isNamed = asks_name;
  const go = { action: { go: address.read().address } };
  if (is_new) {
    outbox.startVisit(ticket, [...progress.upload(), go, ...typedSoFar()]);
  } else {
    if (!hasToldAddress) outbox.add(go);
    if (progress.hasNewsForSession()) outbox.add(...progress.upload());
  }
  hasToldAddress = true;
  state.isCatchingUp = true;
  catchUpTo = outbox.waiting().at(-1)?.number ?? 0;
}

/**
 * A server that has restarted has lost what was in the fields.
 * @returns {Deed[]}
 */
function typedSoFar() {
  const texts = fields.allTexts().filter(([, text]) => text);
  return fields.fault() ? [] : texts.map((text) => ({ topic: shown?.topic, texts: [text] }));
}

/** @param {ToPage} message */
function receive({ save, answers, loaded, place, notice, report, frame }) {
  if (save) progress.save(save);
  if (answers) firstAnswers.keep(answers);
  if (report !== undefined) keepReport(report);
  if (place) state.place = place;
  if (notice) tell(notice);
  if (loaded) {
    progress.keepLoaded(loaded);
    tell(loaded.words);
  }
  if (frame) {
    updateRows(frame.rows);
    state.screen = frame.screen ?? state.screen;
  }
  if (!state.isCatchingUp && !save && !answers) render();
}

/** @param {number} number */
function acknowledged(number) {
  if (state.isCatchingUp && number < catchUpTo) return;
  clearTimeout(lostTimer);
  lostTimer = 0;
  if (state.isCatchingUp) state.door = undefined;
  Object.assign(state, { isCatchingUp: false, isLongLost: false, isServerUp: true });
  if (outbox.waiting().length === 0) {
    clearTimeout(slowTimer);
    slowTimer = 0;
    state.trouble = undefined;
  } else if (state.trouble) {
    state.trouble = "slow";
  }
  render();
}

/** @param {ServerStatus | "full" | "down"} [status] */
function lost(status) {
  if (status === "full" || status === "down") state.trouble = status;
  else if (status && !status.accepts_origin) state.trouble = "origin";
  else if (status || !state.trouble || state.trouble === "slow") state.trouble = "down";
  state.isServerUp = false;
  state.door = undefined;
  lostTimer ||= setTimeout(() => {
    state.isLongLost = true;
    render();
  }, MILLISECONDS_TO_SEEM_LOST);
  render();
}

/** @param {Farewell} farewell */
function ended({ why, words }) {
  state.trouble = undefined;
  if (why === "over") {
    if (outbox.answer()) tell("Your last answer had not been acknowledged when the class ended.");
    Object.assign(state, { hasEnded: true, isServerUp: false });
    outbox.forgetVisit();
    setTimeout(watchForServer, MILLISECONDS_BETWEEN_PROBES);
  } else if (why === "code") {
    askForCode(words);
  } else if (why === "name") {
    state.name ||= browser.get("name");
    state.door = { words, asksName: true };
  } else if (why === "elsewhere") {
    state.door = { words, action: "Use it here" };
  } else {
    // To send the same again would only have it refused again.
    outbox.forgetVisit();
    state.door = { words, action: "Try again" };
  }
  render();
}

/** @param {string} words */
export async function askForCode(words) {
  const status = await askServer();
  state.name ||= browser.get("name");
  state.door = { words, asksCode: true, asksName: typeof status === "object" && status.asks_name };
  render();
}

/** Once a class has ended, its next lesson can be opened only if a server is started there again. */
async function watchForServer() {
  if (!state.hasEnded) return;
  if (!document.hidden) state.isServerUp = typeof (await askServer()) === "object";
  render();
  setTimeout(watchForServer, MILLISECONDS_BETWEEN_PROBES);
}
