// Makes the element for each kind of part.

import { hrefOf } from "../address.js";
import { classes, make } from "./dom.js";
import { fieldElement } from "./fields.js";
import { pictureElement } from "./pictures.js";
import { isStoring } from "../stored/storage.js";

/** @type {Partial<Record<Meaning, string>>} */
const TAGS = { strong: "strong", emphasis: "em", marked: "mark", code: "code", operand: "code", operator: "code" };
/** @type {Partial<Record<Tool, string>>} */
const TOOL_NAMES = { erase: "Erase", keyboard: "Keyboard" };

/** An expression that is no longer than this is not broken at the end of a line. */
const MAX_UNBROKEN = 22;

/** @param {Tap} tap */
export function tapping(tap) {
  return { "data-tap": JSON.stringify(tap) };
}

/** @param {Phrase} stretches */
export function phrase(stretches) {
  return stretches.map(([text, meaning, command]) => {
    if (command) return make("button", { class: "inline", ...tapping({ command }) }, text);
    if (meaning === "words") return text;
    const whole = meaning === "code" && text.length <= MAX_UNBROKEN;
    return make(TAGS[meaning] ?? "span", { class: classes({ [meaning]: true, whole }) }, text);
  });
}

/** @param {Button} button */
export function button({ label, tap, about, key, is_primary }) {
  const attributes = { class: is_primary && "primary", "aria-keyshortcuts": key, ...tapping(tap) };
  return make("button", attributes, label, about && make("small", {}, " ", about));
}

/** @param {Badge} badge */
export function badge({ symbol, tone, words, is_current }) {
  const label = is_current ? `${words}, this one` : words;
  return make("span", { class: classes({ badge: true, [tone]: true, here: is_current }), role: "img", "aria-label": label }, symbol);
}

/** @param {Tile} tile */
function tile({ text, meaning, is_marked, is_used, note, tap }) {
  const style = classes({ tile: true, [meaning]: true, pointed: is_marked, used: is_used });
  if (tap) {
    const label = "tool" in tap && TOOL_NAMES[tap.tool];
    const pressed = "pick" in tap && String(is_marked);
    return make("button", { class: style, "aria-label": label, "aria-pressed": pressed, ...tapping(tap) }, text);
  }
  const remark = is_marked && make("span", { class: "unseen" }, meaning === "gap" ? "(missing)" : "(marked)");
  const token = make("span", { class: style }, text, remark, " ");
  return note ? make("span", { class: "noted" }, token, make("small", {}, ...phrase(note))) : token;
}

/** @param {Card} card */
function card({ letter, tiles, text, notes, sign, badges, is_chosen, is_primary, tally, tap }) {
  const body = make(
    "span",
    { class: "text" },
    tiles.length > 0 ? make("span", { class: "tiles" }, ...tiles.map(tile)) : make("span", {}, ...phrase(text)),
    tally && make("progress", { value: tally[0], max: tally[1] || 1, "aria-hidden": "true" }),
    ...notes.filter((note) => note.length > 0).map((note) => make("small", {}, " ", ...phrase(note))),
  );
  const children = [
    letter && make("b", { class: "letter" }, letter, " "),
    body,
    sign && badge(sign),
    ...badges.map(badge),
    tally && make("b", {}, String(tally[0])),
    is_chosen && make("span", { class: "unseen" }, " (yours)"),
  ];
  const style = classes({ card: true, option: letter, chosen: is_chosen, primary: is_primary });
  if (!tap) return make("li", {}, make("div", { class: style }, ...children));
  if ("go" in tap) return make("li", {}, make("a", { class: style, href: hrefOf(tap.go) }, ...children));
  return make("li", {}, make("button", { class: style, ...tapping(tap) }, ...children));
}

/** @param {Table} table */
function table({ label, headings, rows }) {
  const head = make("tr", {}, ...headings.map((heading) => make("th", { scope: "col" }, heading)));
  const body = rows.flatMap((row) => [tableRow(row), row.remark && remarkRow(row.remark, headings.length)]);
  return make("table", { "aria-label": label }, make("thead", {}, head), make("tbody", {}, ...body));
}

/** @param {TableRow} row */
function tableRow({ sign, cells, is_current }) {
  const elements = cells.map((cell, column) => {
    if (!Array.isArray(cell)) return make("td", { class: "open" }, fieldElement(cell, true));
    if (column > 0) return make("td", {}, ...phrase(cell));
    return make("td", {}, make("div", { class: "symbol" }, make("span", {}, ...phrase(cell)), sign && badge(sign)));
  });
  return make("tr", { "aria-current": is_current && "step" }, ...elements);
}

/**
 * @param {Phrase} remark
 * @param {number} columns
 */
function remarkRow(remark, columns) {
  return make("tr", {}, make("td", { class: "remark", colspan: columns }, ...phrase(remark)));
}

/** @param {ListItem} item */
function listItem({ depth, marker, text }) {
  const attributes = { class: `depth-${depth}`, "aria-level": depth };
  return make("li", attributes, make("b", {}, marker), make("span", {}, ...phrase(text)));
}

/** @param {ListingLine} line */
function listingLine({ case: kind, text, is_current }) {
  const lead = kind !== null && make("b", {}, kind, " ");
  return make("li", { "aria-current": is_current && "step" }, lead, make("span", {}, ...phrase(text)));
}

/** @param {Message} message */
function message({ heading, tone, paragraphs, is_receipt }) {
  return make(
    "div",
    { class: classes({ message: true, [`is-${tone}`]: true, receipt: is_receipt }) },
    heading.length > 0 && make("h2", {}, ...phrase(heading)),
    ...paragraphs.map((text) => make("p", {}, ...phrase(text))),
  );
}

/** @param {string} text */
function copyable(text) {
  return make("div", { class: "copyable" }, make("code", {}, text), make("button", tapping({ copy: text }), "Copy"));
}

/** @param {string} address */
function wholeLink(address) {
  const link = hrefOf(address);
  const words = location.protocol.startsWith("http")
    ? "The whole lesson is in it, so make a new link if you change the lesson. Your students must be able to open this page's address."
    : "Nobody else can open it, since this page is not on a website. Put it on one, and choose the file again there. Or send your students this page and the lesson's file.";
  return make(
    "div",
    { class: "message link" },
    copyable(link),
    make("p", {}, `The link has ${link.length.toLocaleString("en")} characters. ${words}`),
  );
}

/**
 * @param {PageTap} page
 * @param {string} label
 */
function inlineButton(page, label) {
  return make("button", { class: "inline", ...tapping({ page }) }, label);
}

/**
 * @param {Part} part
 * @returns {HTMLElement}
 */
export function element(part) {
  switch (part.kind) {
    case "heading":
      return make("h2", {}, ...phrase(part.text));
    case "words":
      return make("p", {}, ...phrase(part.text));
    case "aside":
      return make("p", { class: "aside" }, ...phrase(part.text));
    case "code":
      return make("pre", { tabindex: 0 }, make("code", {}, part.text));
    case "list":
      return make("ul", { class: "list" }, ...part.items.map(listItem));
    case "listing":
      return make("ol", { class: "listing", "aria-label": "The algorithm" }, ...part.lines.map(listingLine));
    case "source": {
      const text = make("code", {}, ...phrase(part.text));
      return make("div", { class: "source" }, make("small", {}, part.label, " "), text, part.button && button(part.button));
    }
    case "copyable":
      return copyable(part.text);
    case "message":
      return message(part);
    case "tiles": {
      const isPad = part.tiles.some(({ tap }) => tap);
      const tiles = make("div", { class: classes({ tiles: true, pad: isPad }) }, ...part.tiles.map(tile));
      return make("div", {}, part.label && make("p", { class: "aside" }, part.label), tiles);
    }
    case "cards":
      return make("ul", { class: "cards" }, ...part.cards.map(card));
    case "field": {
      const label = make("label", { for: `field-${part.field.number}` }, part.field.label);
      return make("div", { class: "field" }, label, fieldElement(part.field, false), part.button && button(part.button));
    }
    case "buttons":
      return make("div", { class: "buttons" }, ...part.buttons.map(button));
    case "table":
      return table(part);
    case "dock":
      return make("div", { class: "dock" }, ...part.parts.map(element));
    case "picture":
      return pictureElement(part);
    case "link":
      return wholeLink(part.address);
    case "progress":
      return make(
        "p",
        { class: "aside" },
        isStoring() && "Your progress stays in this browser, which may clear it after a week away. ",
        inlineButton("save", "Save a copy"),
        " or ",
        inlineButton("load", "load one"),
        ".",
      );
  }
}
