// What the browser keeps: the way back to the visit, and the two files of progress.

import { find, make } from "./panel.js";

export const FILES = ["progress.jsonl", "course.jsonl"];
const MAX_BYTES = 1024 * 1024;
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

/** Which file a line belongs in, whatever its own was called. @param {string} line */
function fileFor(line) {
  try {
    const { format, lesson } = JSON.parse(line);
    return format ? FILES[lesson ? 1 : 0] : "";
  } catch {
    return "";
  }
}

/** Adds the lines that are new, and says whether there were any. @param {File[]} chosen */
export async function load(chosen) {
  const tooLarge = () => {
    showProgress("Nothing was loaded: progress can have at most 1 MiB.");
    return false;
  };
  if (chosen.some((file) => file.size > MAX_BYTES)) return tooLarge();
  const texts = await Promise.all(chosen.map((file) => file.text()));
  const lines = texts.join("\n").split(/[\r\n\0]/).map((line) => line.trim()).filter(Boolean);
  const added = FILES.map((file) => {
    const had = new Set(recall(file).split("\n"));
    return lines.filter((line) => fileFor(line) === file && !had.has(line)).map((line) => `${line}\n`);
  });
  if (new Blob([...FILES.map(recall), ...added.flat()]).size > MAX_BYTES) return tooLarge();
  FILES.forEach((file, place) => keep(file, recall(file) + added[place].join("")));
  const [count, others] = [added.flat().length, lines.filter((line) => !fileFor(line)).length];
  showProgress(`New lines loaded: ${count}.${others ? ` Lines left out, as they are not shunt's progress: ${others}.` : ""}`);
  return count > 0;
}
