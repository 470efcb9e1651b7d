// Paints a screen, and keeps the focus and the scroll where the student needs them.

import { hrefOf } from "../address.js";
import { isSame } from "../data.js";
import { find, make, morph } from "./dom.js";
import * as fields from "./fields.js";
import { mayTakeAttention } from "../frame.js";
import { outbox } from "../outbox.js";
import { badge, button, element, phrase, tapping } from "./parts.js";
import { drawPictures } from "./pictures.js";

const SECONDS_TO_SPEAK = 8;

/** The one that was painted last. @type {PageScreen | undefined} */
let painted;
/** All that the header was last made from. @type {unknown} */
let paintedHeader;
let spoken = "";
let speakingTimer = 0;

/**
 * While this stays the same, the student is looking at the same thing.
 * @param {PageScreen | undefined} screen
 */
export function sceneOf(screen) {
  return screen && `${screen.topic.screen} ${screen.topic.subject} ${screen.is_asking}`;
}

/**
 * A screen of the page's own.
 * @param {Partial<PageScreen>} parts
 * @returns {PageScreen}
 */
export function ownScreen(parts) {
  const topic = { screen: 0, subject: 0, turn: 0, asked: null };
  const empty = { signs: [], tabs: [], lead: [], figure: [], body: [], notice: [], footer: [], menu: [] };
  return { topic, title: "shunt", place: "", status: null, is_asking: false, spoken: "", ...empty, ...parts };
}

/**
 * @param {PageScreen} screen
 * @param {Place | undefined} place
 * @param {Child[]} more It stands under the screen's own parts.
 */
export function paint(screen, place, ...more) {
  const before = painted;
  painted = screen;
  const isNewScene = sceneOf(screen) !== sceneOf(before);
  const isNewTurn = isNewScene || screen.topic.turn !== before?.topic.turn;
  const wasTyping = document.activeElement instanceof HTMLTextAreaElement;

  const header = [screen.title, screen.signs, place?.parent, hrefOf("")];
  if (!isSame(header, paintedHeader)) paintHeader(screen, place);
  paintedHeader = header;
  morph(find("#bar small"), screen.place);
  if (!isSame(screen.tabs, before?.tabs)) paintTabs(screen.tabs);
  const panel = find("#panel");
  panel.classList.toggle("split", screen.figure.length > 0);
  morph(panel, ...[screen.lead, screen.figure].map(group), make("div", {}, ...screen.body.map(element), ...more));
  if (!isSame(screen.footer, before?.footer)) paintFooter(screen.footer);
  fields.fill(screen.topic, isNewTurn);
  paintStatus(screen);
  const isWithheld = withholdReceipt(screen.topic);
  const isNews = !isWithheld && (screen.spoken !== spoken || isNewTurn);
  if (isNews) speak(screen.spoken);
  drawPictures();

  // All that follows needs the page to be laid out, so nothing more is changed.
  keepRoomForFooter();
  if (isNewScene) scrollTo(0, 0);
  if (isNewTurn) moveFocus(screen, isNewScene, wasTyping, place);
  if (isNews) showWhatChanged(screen, isNewScene);
}

/** @param {Part[]} parts */
function group(parts) {
  return make("div", {}, ...parts.map(element));
}

/**
 * @param {PageScreen} screen
 * @param {Place | undefined} place
 */
function paintHeader({ title, signs }, place) {
  document.title = title === "shunt" ? title : `${title} – shunt`;
  const [address, name] = place?.parent ?? [];
  const up = make("a", { id: "up", href: hrefOf(address ?? ""), "data-address": address, "aria-label": name }, "‹");
  const menu = make("button", { "aria-label": "Menu", "aria-haspopup": "dialog", ...tapping({ page: "menu" }) }, "⋯");
  morph(find("#bar"), make("span", {}, name && up), make("h1", {}, title), make("small", {}), menu);
  morph(find("#signs"), ...signs.map(badge));
}

/** @param {Tab[]} tabs */
function paintTabs(tabs) {
  const buttons = tabs.map(({ label, is_selected }, pick) => {
    const attributes = { role: "tab", "aria-selected": String(is_selected), "aria-controls": "panel" };
    return make("button", { ...attributes, tabindex: is_selected ? 0 : -1, ...tapping({ pick }) }, label);
  });
  const selected = tabs.find((tab) => tab.is_selected);
  const panel = find("#panel");
  const isNew = panel.getAttribute("aria-label") !== selected?.label;
  morph(find("#tabs"), selected && make("div", { role: "tablist", "aria-label": "Views" }, ...buttons));
  if (selected) {
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-label", selected.label);
    if (isNew && mayTakeAttention()) find("[aria-selected=true]").scrollIntoView({ block: "nearest", inline: "center" });
  } else {
    panel.removeAttribute("role");
    panel.removeAttribute("aria-label");
  }
}

/** @param {(Button | null)[]} footer Each keeps its place, whether or not the others are there. */
function paintFooter(footer) {
  const places = footer.map((it) => (it ? button(it) : make("span", {})));
  morph(find("#buttons"), ...(footer.some(Boolean) ? places : []));
}

/**
 * The answer to the class's question that is on its way, if there is one.
 * @param {Topic} topic
 */
function answerOnItsWay({ asked }) {
  const answer = outbox.answer();
  return asked !== null && answer?.topic?.asked === asked ? answer : undefined;
}

/**
 * Nothing may say that the server has an answer while another is on its way, or once its text has been changed.
 * Says whether there was a receipt to take away.
 * @param {Topic} topic
 */
function withholdReceipt(topic) {
  const receipt = document.querySelector(".receipt");
  if (!receipt || !(answerOnItsWay(topic) || fields.hasChanges())) return false;
  receipt.remove();
  // It is news again when it comes back.
  spoken = "";
  return true;
}

/** @param {PageScreen} screen */
function paintStatus({ status, topic }) {
  const answer = answerOnItsWay(topic);
  for (const option of document.querySelectorAll("button.option")) {
    const isOnItsWay = !!answer && option.getAttribute("data-tap") === JSON.stringify(answer.action);
    option.classList.toggle("sending", isOnItsWay);
  }
  if (!status) {
    morph(find("#status"));
    return;
  }
  const words = make("span", { role: "status" }, ...(answer ? ["Sending your answer…"] : phrase(status.words)));
  morph(find("#status"), make("b", {}, status.state), " ", words, status.button && button(status.button));
}

/** What is scrolled to, or gets the focus, must not be under the buttons that stay at the bottom. */
export function keepRoomForFooter() {
  const { style } = document.documentElement;
  const dock = document.querySelector(".dock");
  const footer = find("footer").offsetHeight;
  const isDocked = dock instanceof HTMLElement && getComputedStyle(dock).bottom !== "auto";
  style.setProperty("--footer", `${footer}px`);
  style.setProperty("--covered", `${footer + (isDocked ? dock.offsetHeight : 0) + 8}px`);
}

/**
 * @param {PageScreen} screen
 * @param {boolean} isNewScene
 * @param {boolean} wasTyping
 * @param {Place | undefined} place
 */
function moveFocus(screen, isNewScene, wasTyping, place) {
  if (document.querySelector("dialog[open]") || !mayTakeAttention()) return;
  const field = fields.currentElement();
  // On a phone, the keyboard would cover a question before it has been read.
  const isReadFirst = screen.is_asking && !matchMedia("(pointer: fine)").matches && (isNewScene || !wasTyping);
  const isForTyping = screen.is_asking || place?.is_passing;
  const focused = document.activeElement;
  if (field && isForTyping && !isReadFirst) field.focus({ preventScroll: true });
  else if (isNewScene && !focused?.closest("footer, header, #tabs")) find("main").focus({ preventScroll: true });
}

/** @param {string} words */
function speak(words) {
  spoken = words;
  morph(find("#spoken"), words);
  // Someone who reads on through the page should not meet the same words again.
  clearTimeout(speakingTimer);
  speakingTimer = setTimeout(() => morph(find("#spoken")), 1000 * SECONDS_TO_SPEAK);
}

/**
 * @param {PageScreen} screen
 * @param {boolean} isNewScene
 */
function showWhatChanged(screen, isNewScene) {
  if (isNewScene || !mayTakeAttention()) return;
  const current = document.querySelector("[aria-current=step]");
  if (screen.is_asking || current) {
    document.querySelector("#panel > :last-child > .message")?.scrollIntoView({ block: "nearest" });
    current?.scrollIntoView({ block: "nearest" });
  }
}
