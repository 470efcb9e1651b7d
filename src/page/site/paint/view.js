// Chooses what to show: the session's screen, the door, or the score of a class that cannot be reached.

import { follow } from "../address.js";
import { find, make, morph } from "./dom.js";
import { doorElement } from "./door.js";
import * as fields from "./fields.js";
import { outbox } from "../outbox.js";
import { phrase } from "./parts.js";
import { report, reportElements } from "../stored/report.js";
import { keepRoomForFooter, ownScreen, paint, sceneOf } from "./screen.js";
import { isServed } from "../stored/storage.js";

const TROUBLES = {
  slow: "Waiting for the server…",
  down: "Not connected. Trying again.",
  full: "This class is full. Trying again.",
  origin: `The server refused this page's origin, ${location.origin}. Its teacher can give that to --url, or have the proxy pass Host on.`,
};

/** @type {ViewState} */
export const state = {
  name: "",
  code: "",
  isNamed: false,
  hasEnded: false,
  isServerUp: false,
  isLongLost: false,
  isCatchingUp: true,
};

/** What the page has to say. It stands until the student does something, or the scene changes. */
let notice = /** @type {Phrase} */ ([]);
/** @type {string | undefined} */
let sceneOfNotice;
/** The last screen that was up to date with all that the student had done. @type {PageScreen | undefined} */
export let shown;

/** @param {Phrase | string} words */
export function tell(words) {
  notice = typeof words === "string" ? [[words, "words"]] : words;
  sceneOfNotice = undefined;
}

let isPaintDue = false;

/** However often it is asked for in handling one event, the page is painted once, straight afterwards. */
export function render() {
  if (!isPaintDue) queueMicrotask(paintAll);
  isPaintDue = true;
}

function paintAll() {
  isPaintDue = false;
  if (!state.isCatchingUp) shown = state.screen;
  if (state.door) {
    paint(ownScreen({}), undefined, doorElement(state.door, state));
  } else if (state.hasEnded) {
    paintReport("The teacher has ended the class.", "the class has ended");
  } else if (state.isLongLost && report && !shown?.is_asking) {
    paintReport("The class may have ended. This is how you stood when you were last connected.", "not connected");
  } else if (shown) {
    const score = state.isLongLost && report ? [make("h2", {}, "Your score so far"), ...reportElements(report, false)] : [];
    // Whether they are with the teacher is no longer known.
    const status = state.isLongLost && !shown.is_asking ? null : shown.status;
    paint({ ...shown, status }, state.place, ...score);
    if (state.place && !state.isCatchingUp && !outbox.hasLink()) follow(state.place);
  } else {
    paint(ownScreen({}), undefined, make("p", { class: "aside" }, isServed ? "Connecting…" : "Loading…"));
  }
  paintNotices();
}

/**
 * @param {string} words
 * @param {string} place
 */
function paintReport(words, place) {
  const topic = { screen: 1, subject: 0, turn: 0, asked: null };
  const screen = ownScreen({ topic, title: report?.title ?? "Your class", place, spoken: words });
  const kept = report ? " This browser keeps your score. Leave the tab open to read it, since a reload needs the server." : "";
  const [score, ...rest] = report ? reportElements(report, state.isServerUp) : [];
  paint(screen, undefined, score, make("p", { class: "aside" }, words + kept), ...rest);
}

function paintNotices() {
  const isOnScreen = !state.door && !state.hasEnded;
  if (!state.isCatchingUp) {
    sceneOfNotice ??= sceneOf(shown);
    if (sceneOfNotice !== sceneOf(shown)) notice = [];
  }
  const own = isOnScreen && notice.length === 0 ? (shown?.notice ?? []) : notice;
  morph(find("#notice"), ...(fields.fault() ? [fields.fault()] : phrase(own)));
  morph(find("#connection"), isOnScreen && wordsOnConnection());
  keepRoomForFooter();
}

function wordsOnConnection() {
  if (!state.trouble) return "";
  let trouble = TROUBLES[state.trouble];
  if (state.isNamed && state.isLongLost && state.trouble === "down" && !report) trouble += " The class may have ended.";
  if (outbox.answer()) return `Sending… Your answer has not arrived yet. ${trouble}`;
  if (shown && outbox.waiting().length > 0) return `${trouble} What you have done is kept, and will be sent.`;
  return trouble;
}
