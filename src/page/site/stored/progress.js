// The student's progress, which only their browser keeps. Lines are only ever added, so no tab can undo another's.

import { download } from "../paint/dom.js";
import { browser, keyOf, tab } from "./storage.js";

const FILES = ["progress.jsonl", "course.jsonl"];
const CLEARED = "cleared at";
const MAX_CHOSEN_BYTES = 2 * 1024 * 1024;
const MAX_PIECE_BYTES = 15_000;
const MAX_LINES_CHECKED = 20;

/** The lines that this tab has saved. @type {SavedLine[]} */
let ownLines = [];
/** The texts of the files that wait to be added. @type {string[]} */
let chosen = [];

function storedText() {
  return FILES.map((file) => browser.get(file)).join("\n");
}

/**
 * @param {string} file
 * @param {string} text
 */
function append(file, text) {
  browser.set(file, browser.get(file) + text);
  tab.set("known length", String(Number(tab.get("known length")) + text.length));
}

/** @param {SavedLine[]} lines Each has an id, so one that is stored already is a repeat. */
export function save(lines) {
  for (const { file, line } of lines) {
    if (browser.get(file).includes(line)) continue;
    append(file, `${line}\n`);
    ownLines.push({ file, line });
  }
}

/** Whether another tab has changed what is stored since this one's session was told of it. */
export function hasNewsForSession() {
  return chosen.length > 0 || storedText().length !== Number(tab.get("known length"));
}

/**
 * The acts that tell the session all that is stored, and all that is to be added.
 * @returns {Deed[]}
 */
export function upload() {
  const stored = storedText();
  tab.set("known length", String(stored.length));
  const deeds = [];
  for (const [file, whole] of [stored, ...chosen].entries()) {
    for (const text of piecesOf(whole)) deeds.push({ action: { upload: { file, text } } });
  }
  return [...deeds, { action: { load: null } }];
}

/**
 * Cuts text into pieces that each fit a message, and never in the middle of a character.
 * @param {string} text
 */
function piecesOf(text) {
  const pieces = [""];
  let bytes = 0;
  for (const chunk of text.match(/.{1,200}/gsu) ?? []) {
    const more = new TextEncoder().encode(JSON.stringify(chunk)).length;
    if (bytes + more > MAX_PIECE_BYTES) {
      pieces.push("");
      bytes = 0;
    }
    pieces[pieces.length - 1] += chunk;
    bytes += more;
  }
  return pieces;
}

/**
 * Says whether the files are small enough to be sent.
 * @param {File[]} files
 */
export async function choose(files) {
  if (files.reduce((sum, file) => sum + file.size, 0) > MAX_CHOSEN_BYTES) return false;
  chosen = await Promise.all(files.map((file) => file.text()));
  return true;
}

/** @param {Loaded} loaded */
export function keepLoaded({ added }) {
  chosen = [];
  for (const [file, text] of Object.entries(added)) {
    if (!browser.get(file).endsWith(text)) append(file, text);
  }
}

/** Says whether there was anything to save. */
export function saveCopy() {
  const lines = storedText().split("\n").filter(Boolean);
  if (lines.length === 0) return false;
  const copy = new Blob([JSON.stringify({ format: 1, lines }, null, 1)], { type: "application/json" });
  download("shunt-progress.json", copy);
  return true;
}

export function clear() {
  ownLines = [];
  for (const file of FILES) browser.set(file, "");
  // Other tabs hear of each change in turn, and must not start again until they have heard of them all.
  browser.set(CLEARED, String(Date.now()));
}

/** @param {() => void} whenCleared Is called if another tab clears the progress. */
export function watchOtherTabs(whenCleared) {
  addEventListener("storage", ({ key, newValue }) => {
    if (key === keyOf(CLEARED)) {
      ownLines = [];
      whenCleared();
    } else if (newValue && FILES.map(keyOf).includes(key ?? "")) {
      // If two tabs added a line at the same instant, the browser has kept only one of them.
      save(ownLines.slice(-MAX_LINES_CHECKED));
    }
  });
}
