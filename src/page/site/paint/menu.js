// The menu: the screen's other commands, the student's name and score, and their progress.

import { enterMenu, leaveMenu } from "../address.js";
import { find, make } from "./dom.js";
import { labelledInput } from "./door.js";
import { button } from "./parts.js";
import { lastReport, reportElements } from "../stored/report.js";
import { isServed, isStoring } from "../stored/storage.js";

const dialog = /** @type {HTMLDialogElement} */ (find("dialog"));

/**
 * @param {PageTap} page
 * @param {string} label
 */
function pageButton(page, label) {
  return button({ label, tap: { page }, is_primary: false });
}

/**
 * @param {Button[]} commands
 * @param {string | undefined} name Theirs, in a class.
 * @param {boolean} isServerUp
 */
export function openMenu(commands, name, isServerUp) {
  const report = lastReport();
  const contents = make(
    "div",
    {},
    make("div", { class: "top" }, make("h2", {}, "Menu"), pageButton("close", "Close")),
    name !== undefined && make("form", {}, labelledInput("Your name", "name", name), make("button", {}, "Change it")),
    report && make("details", {}, make("summary", {}, `Your score: ${report.title}`), ...reportElements(report, isServerUp)),
    commands.length > 0 && make("div", { class: "commands" }, ...commands.map(button)),
    make("h2", {}, "Your progress"),
    isStoring() && make("p", { class: "aside" }, `It is kept in this browser, and ${isServed ? "not on the server" : "sent nowhere"}.`),
    make("div", { class: "commands" }, pageButton("save", "Save a copy"), pageButton("load", "Load a copy"), pageButton("clear", "Clear it")),
  );
  dialog.replaceChildren(contents);
  dialog.showModal();
  enterMenu();
}

/** Says whether it was open. */
export function closeMenu() {
  if (!dialog.open) return false;
  dialog.close();
  dialog.replaceChildren();
  leaveMenu();
  return true;
}

// This is Escape, or the Back of some phones.
dialog.addEventListener("close", () => {
  if (dialog.open) return;
  dialog.replaceChildren();
  leaveMenu();
});
dialog.addEventListener("click", ({ target }) => target === dialog && closeMenu());
