// Joins, shows what the server sends, and sends what the student does. It knows no rule of the subject.

import { drawCells, updateCells } from "./cells.js";
import { Link } from "./link.js";
import { find, make, showPanel } from "./panel.js";
import { FILES, chooseToLoad, keep, recall, showProgress, toLoad } from "./progress.js";

const matches = (/** @type {string} */ query) => matchMedia(query).matches;
const [body, main, door, farewell] = ["body", "main", "#door", "#farewell"].map(find);
const sheet = /** @type {HTMLDialogElement} */ (find("dialog"));
const [name, code] = door.querySelectorAll("input");
const isClass = "class" in body.dataset;
/** @type {Panel | undefined} */
let panel;
/** What has been typed that the server has not confirmed, by field. @type {Record<string, string>} */
let drafts = JSON.parse(recall("drafts") || "{}");
let fieldInUse = 0;
/** When a key was last typed into a field. The rest of a word must not become commands if the field then goes. */
let typedAt = -Infinity;

/** The columns and rows that fit between the page's header and its buttons. */
function size() {
  const isSideways = matches("(min-width: 560px) and (max-height: 500px)");
  const width = body.clientWidth - (isSideways ? 124 : 0);
  const height = body.clientHeight - (isSideways ? 52 : 158) - (isClass ? (isSideways ? 28 : 44) : 0);
  const unit = Math.max(Math.min(width / 40, height / 36, 11), 6.5);
  return [width / unit, height / unit / 2].map((count) => Math.max(Math.floor(count + 0.01), 1));
}

function fields() {
  const inputs = main.querySelectorAll("input");
  const parts = panel?.parts.filter((part) => part.kind === "field") ?? [];
  return parts.map((part, place) => ({ ...part, input: inputs[place], id: `${panel?.topic} ${part.label}` }));
}

function fillFields() {
  for (const { input, id, text, cursor } of fields()) {
    if (input.value === (drafts[id] ?? text)) continue;
    input.value = drafts[id] ?? text;
    if (!(id in drafts)) input.setSelectionRange(cursor, cursor);
  }
  body.classList.toggle("unsent", fields().some(({ input, text }) => input.value !== text));
}

function sendField(/** @type {number} */ field) {
  const { input, id } = fields()[field];
  drafts[id] = input.value;
  keep("drafts", JSON.stringify(drafts));
  fillFields();
  link.act({ text: { field, text: input.value } });
}

function setAway(/** @type {string} */ words) {
  if (find("#away").textContent !== words) find("#away").textContent = words;
  body.classList.toggle("away", !!words);
}

function showDoor(/** @type {string[]} */ words) {
  panel = undefined;
  for (const query of ["#asides", "#status", "#notice", "nav", "#more"]) find(query).replaceChildren();
  main.className = "";
  main.replaceChildren(door);
  farewell.replaceChildren(...words.map((text, place) => make(place ? "p" : "h2", {}, text)));
  setAway("");
}

/** The secret that makes a seat this browser's. */
function token() {
  if (!recall("token")) keep("token", crypto.getRandomValues(new Uint32Array(4)).join("-"));
  return recall("token");
}

const link = new Link({
  topic: () => panel?.topic ?? 0,
  hello: () => ({
    code: code.value,
    name: name.value,
    ticket: toLoad.length ? "" : recall("ticket"),
    token: token(),
    size: size(),
    reduces_motion: matches("(prefers-reduced-motion: reduce)"),
  }),
  show(view, isBack) {
    const [before, shape] = [panel, () => `${panel?.topic} ${panel?.parts[0]?.kind}`];
    const shapeBefore = shape();
    updateCells(view);
    main.className = view.beside ? "beside" : "";
    if (view.panel) showPanel((panel = view.panel));
    drawCells();
    fillFields();
    if (isBack) {
      setAway("");
      fields().forEach(({ id }, field) => id in drafts && sendField(field));
    }
    if (shape() !== shapeBefore) {
      main.scrollTop = fieldInUse = 0;
      main.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
      // On a phone, the keyboard would cover the question.
      if (matches("(pointer: fine)") || !panel?.topic) fields()[0]?.input.focus();
    } else if (panel?.spoken !== before?.spoken) main.querySelector(".message")?.scrollIntoView({ block: "nearest" });
  },
  caughtUp() {
    drafts = {};
    keep("drafts", "");
    fillFields();
  },
  away: (isFull) => setAway(isFull ? "This class is full. Trying again…" : "Not connected, so nothing is being sent. Trying again…"),
  end({ why, words }) {
    if (why === "over" || why === "code") keep("ticket", "");
    if (why === "code") code.parentElement?.removeAttribute("hidden");
    showDoor(words);
  },
});

function join() {
  if (name.value !== recall("name")) keep("ticket", "");
  keep("name", name.value);
  keep("code", code.value);
  link.open();
}

/** Starts a new visit, since progress is read only at the start of one. */
function restart() {
  keep("ticket", "");
  if (link.isWanted) link.open();
}

function tap(/** @type {Tap} */ tapped) {
  if ("more" in tapped) {
    showProgress();
    return sheet.showModal();
  }
  sheet.close();
  if (!("type" in tapped || "erase" in tapped)) return link.act(tapped);
  const { input } = fields()[fieldInUse];
  const end = input.selectionEnd ?? 0;
  const erased = "erase" in tapped ? (input.value.slice(0, end).match(/(\S+ +|.)$/u)?.[0].length ?? 0) : 0;
  input.setRangeText("type" in tapped ? tapped.type : "", Math.min(input.selectionStart ?? 0, end - erased), end, "end");
  sendField(fieldInUse);
}

addEventListener("click", ({ target }) => {
  const tapped = target instanceof Element && target.closest("[data-tap]")?.getAttribute("data-tap");
  if (tapped) tap(JSON.parse(tapped));
});
// A pointer leaves the focus where it is, so that Enter and Space stay the screen's keys.
addEventListener("mousedown", (event) => {
  if (event.target instanceof Element && event.target.closest("[data-tap]")) event.preventDefault();
});
const placeOf = (/** @type {Event} */ event) => fields().findIndex(({ input }) => input === event.target);
main.addEventListener("focusin", (event) => placeOf(event) >= 0 && (fieldInUse = placeOf(event)));
main.addEventListener("input", (event) => placeOf(event) >= 0 && sendField(placeOf(event)));
addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!panel || sheet.open || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isInField = target instanceof HTMLInputElement;
  const isText = key.length === 1 && (isInField || event.timeStamp - typedAt < 700);
  typedAt = isText ? event.timeStamp : -Infinity;
  const isOurs = isInField || isText ? /^(Enter|Escape|Page.*)$/ : /^(.|Enter|Escape|Arrow.*|Page.*|Home|End)$/u;
  if (!isOurs.test(key) || (target instanceof HTMLButtonElement && [" ", "Enter"].includes(key))) return;
  event.preventDefault();
  link.act({ key });
});
let lastWidth = innerWidth;
addEventListener("resize", () => {
  // A keyboard that opens changes only the height.
  const typing = document.activeElement instanceof HTMLInputElement && document.activeElement;
  if (typing) typing.scrollIntoView({ block: "nearest" });
  if (link.isUp && (!typing || innerWidth !== lastWidth)) link.send({ resize: size() });
  lastWidth = innerWidth;
  drawCells();
});
matchMedia("(prefers-color-scheme: light)").addEventListener("change", drawCells);
addEventListener("hashchange", () => location.reload());
door.addEventListener("submit", (event) => {
  event.preventDefault();
  join();
});
const picker = /** @type {HTMLInputElement} */ (find("#load"));
picker.addEventListener("change", async () => {
  if (await chooseToLoad([...(picker.files ?? [])])) restart();
  picker.value = "";
});
find("#clear").addEventListener("click", () => {
  if (!confirm("Clear all the progress in this browser?")) return;
  for (const file of FILES) keep(file, "");
  showProgress("It has been cleared.");
  restart();
});

const given = new URLSearchParams(location.hash.slice(1)).get("code");
[name.value, code.value] = [recall("name"), given ?? (recall("ticket") && recall("code"))];
if (given) code.parentElement?.setAttribute("hidden", "");
if (isClass) farewell.replaceChildren(make("h2", {}, "Join the class"));
else for (const needless of [name.parentElement, find("#privacy")]) needless?.remove();
if (code.value && (!isClass || (recall("ticket") && code.value === recall("code")))) join();
