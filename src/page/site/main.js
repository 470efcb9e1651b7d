// Does what the student asks for. The page knows no rule of the subject: the session decides all that is shown.

import * as address from "./address.js";
import * as answers from "./stored/answers.js";
import { copy } from "./clipboard.js";
import { join, link, restart, send, sendNewProgress } from "./connection.js";
import { isSame } from "./data.js";
import * as door from "./paint/door.js";
import * as fields from "./paint/fields.js";
import * as input from "./input.js";
import { closeMenu, openMenu } from "./paint/menu.js";
import { outbox } from "./outbox.js";
import { bytesOf, pickFiles } from "./picker.js";
import { forgetPictures, measure } from "./paint/pictures.js";
import * as progress from "./stored/progress.js";
import { browser, isServed, token } from "./stored/storage.js";
import { render, shown, state, tell } from "./paint/view.js";

/** @param {Tap} tapped */
function tap(tapped) {
  tell([]);
  closeMenu();
  if ("page" in tapped) {
    useOwnButton(tapped.page);
  } else if ("copy" in tapped) {
    tell(copy(tapped.copy) ? "Copied." : "This browser would not copy it. Select the text instead.");
  } else if ("download" in tapped) {
    tell(answers.downloadAnswers(tapped.download, state.isNamed ? state.name : ""));
  } else if ("choose" in tapped) {
    pickFiles((files) => sendLesson(files, tapped.choose.max_bytes));
  } else if ("token" in tapped || "character" in tapped || "tool" in tapped) {
    const field = fields.usePad(tapped);
    if (field) type(field);
  } else if ("answer" in tapped) {
    sendAnswer(tapped);
  } else {
    act({ action: tapped });
  }
  render();
}

/** @param {Deed} deed */
function act(deed) {
  if (outbox.isFull()) tell("Too much is waiting to be sent, so that was not. Wait for the connection.");
  else send({ ...deed, topic: shown?.topic });
}

/**
 * An answer takes its own text with it, so what the server marks is what was on screen.
 * @param {{answer: string}} action
 */
function sendAnswer(action) {
  if (fields.fault()) return;
  const texts = fields.allTexts();
  // To press again while nothing happens is not to answer twice.
  const newest = outbox.waiting().at(-1);
  if (!isSame([newest?.action, newest?.texts, newest?.topic], [action, texts, shown?.topic])) act({ action, texts });
}

/** @param {Field} field */
function type(field) {
  tell([]);
  const texts = fields.noteChange(field);
  // Typing is never turned away, since the field would lose it.
  if (texts) send({ texts, topic: shown?.topic });
  render();
}

/**
 * Says whether a button has this key.
 * @param {string} key
 */
function press(key) {
  if (!isOnSessionScreen()) return false;
  const button = [...(shown?.footer ?? []), ...(shown?.menu ?? [])].find((it) => it?.key === key);
  if (button) tap(button.tap);
  return !!button;
}

function isOnSessionScreen() {
  return !state.door && !state.hasEnded;
}

/** @param {PageTap} name */
function useOwnButton(name) {
  if (name === "menu") {
    const isIn = isOnSessionScreen();
    openMenu(isIn ? (shown?.menu ?? []) : [], isIn && state.isNamed ? state.name : undefined, state.isServerUp);
  } else if (name === "save") {
    tell(progress.saveCopy() ? "The copy is called shunt-progress.json." : "There is no progress to save yet.");
  } else if (name === "load") {
    pickFiles(loadProgress);
  } else if (name === "clear" && confirm("Clear all the progress in this browser?")) {
    progress.clear();
    answers.clear();
    restart();
    tell("Your progress has been cleared.");
  }
}

/** @param {File[]} files */
async function loadProgress(files) {
  if (!(await progress.choose(files))) tell("Nothing was loaded: progress can have at most 1 MiB.");
  else if (isServed) tell("That will be loaded as soon as the server has read it.");
  sendNewProgress();
  render();
}

/**
 * @param {File[]} files
 * @param {number} maxBytes
 */
async function sendLesson(files, maxBytes) {
  send({ action: { files: await bytesOf(files, maxBytes + 1) } });
}

/**
 * @param {string} target
 * @param {string} newCode It is empty unless a link has brought another.
 */
function go(target, newCode) {
  tell([]);
  send({ action: { go: target } });
  if (newCode) join({ code: newCode });
  else if (state.hasEnded) join({});
}

let sizeSent = "";

function resize() {
  const size = measure();
  if (link.isUp && String(size) !== sizeSent) link.send({ resize: size });
  sizeSent = String(size);
  redraw();
  // It waits for the page to be painted.
  queueMicrotask(keepFieldInView);
}

function keepFieldInView() {
  if (fields.fieldAt(document.activeElement)) fields.currentElement()?.scrollIntoView({ block: "nearest" });
}

function redraw() {
  forgetPictures();
  render();
}

input.listen({ tap, type, press });
address.listen({ go, closeMenu, settle: render });
door.listen((typed) => {
  closeMenu();
  // Another tab may have corrected the name.
  join({ name: state.door?.asksName || !state.door ? undefined : browser.get("name"), ...typed });
});
progress.watchOtherTabs(restart);
addEventListener("focus", sendNewProgress);
document.addEventListener("visibilitychange", () => document.hidden || sendNewProgress());
addEventListener("resize", resize);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
document.addEventListener("visibilitychange", redraw);
addEventListener("contextrestored", redraw, { capture: true });
// If the browser stores nothing, this finds that out.
token();
