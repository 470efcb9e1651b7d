// The text fields. What is in one is the student's until the server has it, and then the server's.

import { make } from "./dom.js";
import { outbox } from "../outbox.js";

/** The fields on screen, as the server last described them. @type {Field[]} */
let fields = [];
/** The number of the one that the buttons type into. */
let current = 0;
/** Those whose text cannot be sent, with the reason. @type {Map<number, string>} */
const faults = new Map();
/** In a table the phone's keyboard would cover the buttons, so it opens only when it is asked for. */
let wantsKeyboard = false;

/**
 * It is a text area so that a long answer wraps, and all of it stays in view.
 * @param {Field} field
 * @param {boolean} isCell
 */
export function fieldElement(field, isCell) {
  return make("textarea", {
    id: `field-${field.number}`,
    rows: 1,
    "aria-label": isCell && field.label,
    "data-field": JSON.stringify(field),
    inputmode: isCell && !wantsKeyboard && "none",
    enterkeyhint: field.enter ? "send" : "next",
    autocomplete: "off",
    autocorrect: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
}

/** @param {number} number */
function elementOf(number) {
  return /** @type {HTMLTextAreaElement | null} */ (document.getElementById(`field-${number}`));
}

export function currentElement() {
  return elementOf(current);
}

/** @param {EventTarget | null} target */
export function fieldAt(target) {
  return fields.find(({ number }) => elementOf(number) === target);
}

/**
 * Puts the right text in each field that has just been painted.
 * @param {Topic | undefined} topic
 * @param {boolean} areNew
 */
export function fill(topic, areNew) {
  fields = [...document.querySelectorAll("textarea")].map((element) => JSON.parse(element.dataset.field ?? ""));
  if (areNew) {
    faults.clear();
    current = (firstOfBlankRow() ?? fields[0])?.number ?? 0;
  }
  for (const { number, text, grows_left } of fields) {
    const element = elementOf(number);
    if (!element) continue;
    const wanted = (topic && outbox.textFor(topic, number)) ?? text;
    if (!faults.has(number) && element.value !== wanted) {
      element.value = wanted;
      if (grows_left) element.setSelectionRange(0, 0);
    }
    element.classList.toggle("current", number === current);
    if (faults.has(number)) element.setAttribute("aria-invalid", "true");
    fitHeight(element);
  }
}

/** A table that is half done opens where the work goes on. */
function firstOfBlankRow() {
  return fields.find(({ number }) => {
    const row = elementOf(number)?.closest("tr");
    return row && fields.every((other) => !other.text || !row.contains(elementOf(other.number)));
  });
}

/** @param {HTMLTextAreaElement} element */
function fitHeight(element) {
  element.style.height = "";
  if (element.scrollHeight > element.clientHeight) {
    element.style.height = `${element.scrollHeight + element.offsetHeight - element.clientHeight}px`;
  }
}

/** Whether a field holds anything but what the server has described. */
export function hasChanges() {
  return fields.some(({ number, text }) => elementOf(number)?.value !== text);
}

/** Why what is typed cannot be sent, if it cannot. */
export function fault() {
  return [...faults.values()][0];
}

/** @returns {Texts} */
export function allTexts() {
  return fields.map(({ number }) => [number, elementOf(number)?.value ?? ""]);
}

/**
 * Gives what to send, if the field's new text can be sent. If it cannot, it stays there to be put right.
 * @param {Field} field
 * @returns {Texts | undefined}
 */
export function noteChange({ number, max_chars }) {
  const element = elementOf(number);
  if (!element) return;
  // A line that is copied often comes with its end.
  if (/^\n|\n$/.test(element.value)) element.value = element.value.replace(/^\n+|\n+$/g, "");
  const lines = element.value.split("\n").length;
  const length = [...element.value].length;
  faults.delete(number);
  if (lines > 1) faults.set(number, `That is ${lines} lines, and only one can be sent. Take the others out.`);
  else if (length > max_chars) faults.set(number, `That is ${length} characters, and the limit is ${max_chars}.`);
  else return [[number, element.value]];
}

/** @param {number} number */
export function choose(number) {
  current = number;
  for (const field of fields) elementOf(field.number)?.classList.toggle("current", field.number === number);
}

export function goToNext() {
  const place = fields.findIndex(({ number }) => number === current);
  choose(fields[(place + 1) % fields.length].number);
  currentElement()?.focus({ preventScroll: true });
  currentElement()?.scrollIntoView({ block: "nearest" });
}

/**
 * Does what a button of the pad does. Gives the field whose text that may have changed.
 * @param {PadTap} tap
 */
export function usePad(tap) {
  const element = currentElement();
  const field = fieldAt(element);
  if (!element || !field) return;
  if ("token" in tap) insertToken(element, tap.token, field.grows_left);
  else if ("character" in tap) element.setRangeText(tap.character, element.selectionStart, element.selectionEnd, "end");
  else if (tap.tool === "erase") erase(element, field.grows_left);
  else if (tap.tool === "above") copyAbove(element, field);
  else if (tap.tool === "empty") element.value = "";
  else if (tap.tool === "keyboard") toggleKeyboard(element);
  if ("tool" in tap && (tap.tool === "next" || tap.tool === "empty")) goToNext();
  currentElement()?.scrollIntoView({ block: "nearest" });
  return field;
}

/**
 * A token never runs into its neighbours.
 * @param {HTMLTextAreaElement} element
 * @param {string} token
 * @param {boolean} growsLeft
 */
function insertToken(element, token, growsLeft) {
  const { value, selectionStart, selectionEnd } = element;
  const before = /\S$/.test(value.slice(0, selectionStart)) ? " " : "";
  const after = /^\s/.test(value.slice(selectionEnd)) ? "" : " ";
  element.setRangeText(before + token + after, selectionStart, selectionEnd, "end");
  if (growsLeft && selectionStart === 0) element.setSelectionRange(0, 0);
}

/**
 * Takes out the selection, or else the newest token or character.
 * @param {HTMLTextAreaElement} element
 * @param {boolean} growsLeft
 */
function erase(element, growsLeft) {
  let { selectionStart: start, selectionEnd: end } = element;
  if (growsLeft && end === 0) end = element.value.match(/^ *\S+ */u)?.[0].length ?? 0;
  else if (start === end) start -= element.value.slice(0, end).match(/(\S+ +|.)$/u)?.[0].length ?? 0;
  element.setRangeText("", start, end, "end");
}

/**
 * @param {HTMLTextAreaElement} element
 * @param {Field} field
 */
function copyAbove(element, { grows_left }) {
  const column = element.closest("td")?.cellIndex ?? 0;
  const above = element.closest("tr")?.previousElementSibling?.children[column].querySelector("textarea");
  const text = above?.value.trim() ?? "";
  element.value = text && `${text} `;
  if (grows_left) element.setSelectionRange(0, 0);
}

/** @param {HTMLTextAreaElement} element */
function toggleKeyboard(element) {
  wantsKeyboard = !wantsKeyboard;
  element.inputMode = wantsKeyboard ? "text" : "none";
  // A phone looks at that only when the field gets the focus.
  element.blur();
  element.focus();
}
