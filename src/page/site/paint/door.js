// The form that asks for a name or a code, or that says why the page has been let go.

import { find, make } from "./dom.js";

/**
 * @param {string} label
 * @param {string} name
 * @param {string} value
 */
export function labelledInput(label, name, value) {
  const autocomplete = name === "name" ? "nickname" : "off";
  const autocapitalize = name === "name" ? "words" : "off";
  const input = make("input", { name, value, required: true, autocomplete, autocapitalize, autocorrect: "off", spellcheck: "false" });
  return make("label", {}, label, input);
}

/**
 * @param {Door} door
 * @param {{name: string, code: string}} typed
 */
export function doorElement({ words, asksName, asksCode, action }, typed) {
  const privacy = "Your teacher sees your name beside your answers. In a lecture, the projector shows it only if they ask for a list of who is here.";
  return make(
    "form",
    { class: "door" },
    (asksName || asksCode) && make("h2", {}, asksName ? "Join the class" : "Welcome"),
    make("p", { role: "alert", class: "bad" }, words),
    asksName && labelledInput("Your name", "name", typed.name),
    asksName && make("p", { class: "aside" }, privacy),
    asksCode && labelledInput("Code", "code", typed.code),
    make("button", { class: "primary" }, action ?? "Join"),
  );
}

/** @param {(typed: {name?: string, code?: string}) => void} join */
export function listen(join) {
  find("body").addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.target instanceof HTMLFormElement) join(Object.fromEntries(new FormData(event.target)));
  });
}
