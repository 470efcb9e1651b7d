// A student's first answer to each question of a lesson, kept as rows of results that they can hand in.

import { download } from "../paint/dom.js";
import { browser } from "./storage.js";

const STORE = "answers.jsonl";

/** @returns {AnswerRow[]} */
function stored() {
  const rows = [];
  for (const line of browser.get(STORE).split("\n")) {
    try {
      rows.push(JSON.parse(line));
    } catch {
      // A damaged line spoils no other.
    }
  }
  return rows;
}

/** @param {AnswerRow[]} rows A later answer is not kept, unless the question has been changed. */
export function keep(rows) {
  for (const row of rows) {
    const earlier = stored().filter((it) => it?.lesson === row.lesson && it.id === row.id);
    if (earlier.some((it) => !it.version || it.version === row.version)) continue;
    browser.set(STORE, `${browser.get(STORE)}${JSON.stringify(row)}\n`);
  }
}

/**
 * A spreadsheet must not take the name for a formula.
 * @param {string} name
 */
function asCell(name) {
  const text = name.replace(/[\p{Cc};"]/gu, " ").trim();
  return `"${/^[=+\-@'\uff1d\uff0b\uff0d\uff20]/u.test(text) ? "'" : ""}${text}"`;
}

/**
 * Gives what to tell the student.
 * @param {Download} wanted
 * @param {string} knownName It is empty unless the server has asked for their name.
 */
export function downloadAnswers({ lesson, ids, header }, knownName) {
  const own = stored().filter((row) => row?.lesson === lesson);
  const rows = ids.flatMap((id) => own.findLast((row) => row.id === id) ?? []);
  if (rows.length === 0) return "This browser has no answers of yours to this lesson yet.";
  const name = knownName || (prompt("Your name, to go beside your answers", browser.get("name")) ?? "").trim();
  if (name) browser.set("name", name);
  const lines = rows.map((row) => `${row.before},${asCell(name)},${row.after}\n`);
  const file = `${[lesson, name].join(" ").trim().replace(/[^\p{L}\p{N}]+/gu, "-")}.csv`;
  download(file, new Blob([`\ufeff${header}\n`, ...lines], { type: "text/csv" }));
  const count = rows.length === 1 ? "first answer is" : `first answers to ${rows.length} questions are`;
  return `Your ${count} in ${file}${name ? "" : ", with no name"}.`;
}

export function clear() {
  browser.set(STORE, "");
}
