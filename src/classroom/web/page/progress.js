// What the browser keeps: the way back to the visit, and the two files of progress.

import { find, make } from "./panel.js";

export const FILES = ["progress.jsonl", "course.jsonl"];
const MAX_BYTES = 1024 * 1024;
const MAX_FILES = 20;
/** What the browser would not store. It lasts until the page is closed. @type {Map<string, string>} */
const unstored = new Map();

export function recall(/** @type {string} */ name) {
  try {
    return unstored.get(name) ?? localStorage.getItem(`shunt ${location.pathname} ${name}`) ?? "";
  } catch {
    return "";
  }
}

/** @param {string} name @param {string} text */
export function keep(name, text) {
  try {
    localStorage.setItem(`shunt ${location.pathname} ${name}`, text);
    unstored.delete(name);
  } catch {
    unstored.set(name, text);
    find("#notice").textContent = "This browser is not storing your progress. Download it under More.";
  }
}

/** @param {ProgressLine[]} lines */
export function save(lines) {
  for (const { number, file, line } of lines.filter((it) => it.number > +recall("saved"))) {
    keep(file, `${recall(file)}${line}\n`);
    keep("saved", `${number}`);
  }
}

export function showProgress(words = "It is kept in this browser, and not on the server.") {
  find("#kept").textContent = words;
  const link = (/** @type {string} */ file) => {
    const href = `data:application/octet-stream,${encodeURIComponent(recall(file))}`;
    return make("a", { class: "button", download: file, href }, `Download ${file}`);
  };
  find("#downloads").replaceChildren(...FILES.filter(recall).map(link));
}

/** The texts of the files that wait for the server to merge them with what is stored. @type {string[]} */
export const toLoad = [];

/** Says whether the files are few and small enough to be sent. @param {File[]} chosen */
export async function chooseToLoad(chosen) {
  const bytes = chosen.reduce((sum, file) => sum + file.size, 0);
  if (bytes > MAX_BYTES || chosen.length > MAX_FILES) {
    showProgress(`Nothing was loaded: choose at most ${MAX_FILES} files, with at most 1 MiB in all.`);
    return false;
  }
  const texts = await Promise.all(chosen.map((file) => file.text()));
  toLoad.splice(0, toLoad.length, ...texts);
  showProgress("They will be loaded as soon as this page has joined.");
  return true;
}

/** @param {Loaded} loaded */
export function keepLoaded({ added, words }) {
  toLoad.length = 0;
  for (const [file, text] of Object.entries(added)) keep(file, recall(file) + text);
  showProgress(words);
}
