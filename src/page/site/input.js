// Turns taps, typing and keys into what they ask for.

import { isPrevious } from "./address.js";
import { find } from "./paint/dom.js";
import * as fields from "./paint/fields.js";
import { mayTakeAttention } from "./frame.js";
import { sceneOf } from "./paint/screen.js";
import { shown } from "./paint/view.js";

const DOUBLE_TAP = { milliseconds: 300, pixels: 12 };

let last = { time: -Infinity, x: 0, y: 0, tap: "", scene: sceneOf(undefined) };

/**
 * Whether it is the second half of a double tap, and has landed on a screen that the student has had no time to see.
 * Only one command again and again, as with Go on, is taken to be meant.
 * @param {MouseEvent} event
 * @param {string} tap
 */
function isTapThrough({ timeStamp: time, clientX: x, clientY: y, detail }, tap) {
  const before = last;
  last = { time, x, y, tap, scene: sceneOf(shown) };
  const isFromKey = detail === 0;
  const isRepeatedCommand = tap === before.tap && tap.startsWith('{"command"');
  if (isFromKey || isRepeatedCommand || last.scene === before.scene) return false;
  return time - before.time < DOUBLE_TAP.milliseconds && Math.hypot(x - before.x, y - before.y) < DOUBLE_TAP.pixels;
}

/** @param {InputUser} user */
export function listen(user) {
  addEventListener("click", (event) => {
    if (!(event.target instanceof Element)) return;
    const tap = event.target.closest("[data-tap]")?.getAttribute("data-tap") ?? "";
    const up = event.target.closest("#up");
    if (isTapThrough(event, tap)) {
      event.preventDefault();
    } else if (tap) {
      user.tap(JSON.parse(tap));
    } else if (up && isPrevious(up.getAttribute("data-address") ?? "")) {
      event.preventDefault();
      history.back();
    }
  });
  // A pointer leaves the focus where it is, so that a phone's keyboard stays open and the arrows go on stepping.
  addEventListener("mousedown", (event) => {
    if (!(event.target instanceof Element && event.target.closest("[data-tap]"))) return;
    event.preventDefault();
    // A frame does not have the keys until it is given them.
    if (!mayTakeAttention()) window.focus();
  });
  addEventListener("focusin", ({ target }) => {
    const field = fields.fieldAt(target);
    if (field) fields.choose(field.number);
  });
  addEventListener("input", ({ target }) => {
    const field = fields.fieldAt(target);
    if (field) user.type(field);
  });
  // Some phones' keyboards send no key for Enter.
  addEventListener("beforeinput", (event) => {
    const field = fields.fieldAt(event.target);
    if (!field || !["insertLineBreak", "insertParagraph"].includes(event.inputType)) return;
    event.preventDefault();
    if (field.enter) user.tap(field.enter);
    else fields.goToNext();
  });
  addEventListener("keydown", (event) => {
    const { target, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey || !(target instanceof HTMLElement)) return;
    if (target.closest("dialog, textarea, input, pre")) return;
    if (useKey(event.key, target, user) && !event.defaultPrevented) event.preventDefault();
  });
}

/**
 * Says whether the key has been used.
 * @param {string} key
 * @param {HTMLElement} target
 * @param {InputUser} user
 */
function useKey(key, target, user) {
  if (target.matches("[role=tab]") && (key === "ArrowLeft" || key === "ArrowRight")) {
    const tab = key === "ArrowLeft" ? target.previousElementSibling : target.nextElementSibling;
    if (tab instanceof HTMLElement) {
      tab.focus();
      tab.click();
    }
    return true;
  }
  const isOnControl = target.matches("button, a, summary");
  if (key === "Enter" && !isOnControl) return press("#buttons .primary");
  if (key === "Escape") return press("#up");
  if (key.length === 1 && key !== " ") {
    // The browser then types it there.
    fields.currentElement()?.focus();
    return false;
  }
  return user.press(key);
}

/** @param {string} query */
function press(query) {
  const control = find(query);
  control?.click();
  return !!control;
}
