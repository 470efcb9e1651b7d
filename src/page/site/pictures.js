// Draws the stage and the drawn views, which are cells as in a terminal. A cell is twice as tall as it is wide.

import { make } from "./dom.js";
import { drawShape } from "./shapes.js";

const [BOLD, FAINT, UNDERLINED, REVERSED, STRUCK] = [1, 2, 8, 64, 256];
/** The style sheet has the same query. */
const WIDE = "(min-width: 560px) and (orientation: landscape)";

/** The rows of all the pictures. @type {Run[][]} */
const rows = [];

/** @param {[number, Run[]][]} changed */
export function updateRows(changed) {
  for (const [number, runs] of changed) rows[number] = runs;
}

/** The width of a cell, and the columns and rows that leave room for the words round a picture. */
export function measure() {
  const { clientWidth, clientHeight } = document.documentElement;
  const isWide = matchMedia(WIDE).matches;
  const width = isWide ? Math.min(clientWidth, 1120) / 2 - 24 : Math.min(clientWidth, 680) - 24;
  const height = clientHeight - (isWide ? Math.min(clientHeight / 2, 290) : 400);
  const unit = Math.max(Math.min(width / 38, clientHeight / 44, 12), 7.5);
  return { unit, size: [Math.floor(width / unit + 0.01), Math.min(Math.max(Math.floor(height / unit / 2), 8), 20)] };
}

/** @param {Picture} picture */
export function pictureElement({ label, columns, first, count }) {
  const pixels = Math.ceil(measure().unit * Math.max(devicePixelRatio, 2));
  return make("canvas", {
    role: "img",
    "aria-label": label,
    width: columns * pixels,
    height: 2 * count * pixels,
    "data-cells": JSON.stringify({ columns, first, count }),
  });
}

export function drawPictures() {
  for (const canvas of document.querySelectorAll("canvas")) {
    const { columns, first, count } = JSON.parse(canvas.dataset.cells ?? "");
    const pen = canvas.getContext("2d");
    if (!pen) continue;
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    for (const [y, runs] of rows.slice(first, first + count).entries()) {
      for (const run of runs) drawRun(pen, canvas.width / columns, y, run);
    }
  }
}

/** @param {string} name */
function themed(name) {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`);
}

/** @param {number} number As a terminal numbers its colours. Only the first 16 change with the theme. */
function colour(number) {
  if (number < 16) return themed(`colour-${number}`);
  if (number >= 232) return `rgb(${Array(3).fill(8 + 10 * (number - 232))})`;
  const levels = [36, 6, 1].map((weight) => Math.floor((number - 16) / weight) % 6);
  return `rgb(${levels.map((level) => level && 55 + 40 * level)})`;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} unit The pixels across a cell.
 * @param {number} y
 * @param {Run} run
 */
function drawRun(pen, unit, y, [x, width, text, inkNumber, fillNumber, modifiers]) {
  /** In cells, with its edges on whole pixels. @type {Fill} */
  function fill(left, top, right, bottom) {
    const [startX, startY, endX, endY] = [left, 2 * top, right, 2 * bottom].map((at) => Math.round(at * unit));
    pen.fillRect(startX, startY, Math.max(endX - startX, 1), Math.max(endY - startY, 1));
  }
  let ink = inkNumber === null ? themed(modifiers & FAINT ? "faint" : "text") : colour(inkNumber);
  let back = fillNumber === null ? "" : colour(fillNumber);
  if (modifiers & REVERSED) [ink, back] = [back || themed("back"), ink];
  if (back) {
    pen.fillStyle = back;
    fill(x, y, x + width, y + 1);
  }
  pen.fillStyle = ink;
  pen.font = `${modifiers & BOLD ? 700 : 400} ${1.62 * unit}px ${themed("mono")}`;
  const symbols = [...text].length === width ? [...text] : [text];
  const each = width / symbols.length;
  for (const [place, symbol] of symbols.entries()) {
    const at = x + place * each;
    const isShape = drawShape(symbol, (left, top, right, bottom) => fill(at + left, y + top, at + right, y + bottom));
    if (!isShape) pen.fillText(symbol, (at + each / 2) * unit, (2 * y + 1.05) * unit, each * unit * 1.1);
  }
  if (modifiers & STRUCK) fill(x, y + 0.5, x + width, y + 0.55);
  if (modifiers & UNDERLINED) {
    // Between two cars on a stack it is a gap. A line would make a fraction of them.
    if (back) pen.fillStyle = themed("back");
    fill(x, y + 0.9, x + width, y + 1);
  }
}
