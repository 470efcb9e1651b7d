// How the student has done in a class. It is kept here, so that it can be read when the server has gone.

import { hrefOf } from "../address.js";
import { make } from "../paint/dom.js";
import { element } from "../paint/parts.js";
import { browser } from "./storage.js";

/** That of the class which this page is in. @type {ClassReport | null} */
export let report = null;

/** @param {ClassReport | null} latest */
export function keepReport(latest) {
  report = latest;
  if (latest) browser.set("report", JSON.stringify(latest));
}

/** @returns {ClassReport | null} */
export function lastReport() {
  return JSON.parse(browser.get("report") || "null");
}

/**
 * @param {ClassReport} report
 * @param {boolean} isServerUp
 */
export function reportElements({ parts, lesson }, isServerUp) {
  const elements = parts.map(element);
  if (!lesson) return elements;
  const [title, address] = lesson;
  const label = `Do the lesson ${title}`;
  if (isServerUp) return [...elements, make("a", { class: "button primary", href: hrefOf(address) }, label)];
  const why = "It can be opened here whenever shunt is running at this address. Just now that cannot be reached.";
  return [...elements, make("button", { disabled: true }, label), make("p", { class: "aside" }, why)];
}
