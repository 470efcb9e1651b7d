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

/** The width of a cell when it was last measured. To measure in the middle of painting would lay the page out twice. */
let lastUnit = 0;
/** What each canvas shows. @type {WeakMap<HTMLCanvasElement, {shape: string, rows: Run[][]}>} */
let drawn = new WeakMap();
/** The style sheet's colours and font, which are slow to ask for. @type {Map<string, string>} */
const theme = new Map();

/** Gives the columns and rows that leave room for the words round a picture. */
export function measure() {
  const { clientWidth, clientHeight } = document.documentElement;
  const isWide = matchMedia(WIDE).matches;
  const width = isWide ? Math.min(clientWidth, 1120) / 2 - 24 : Math.min(clientWidth, 680) - 24;
  const height = clientHeight - (isWide ? Math.min(clientHeight / 2, 290) : 400);
  const unit = Math.max(Math.min(width / 38, clientHeight / 44, 12), 7.5);
  lastUnit = unit;
  // A frame that is hidden has no width at all.
  return [Math.max(Math.floor(width / unit + 0.01), 0), Math.min(Math.max(Math.floor(height / unit / 2), 8), 20)];
}

/** @param {Picture} picture */
export function pictureElement({ label, columns, first, count }) {
  const pixels = Math.ceil(lastUnit * Math.max(devicePixelRatio, 2));
  return make("canvas", {
    role: "img",
    "aria-label": label,
    width: columns * pixels,
    height: 2 * count * pixels,
    "data-cells": JSON.stringify({ columns, first, count }),
  });
}

export function drawPictures() {
  for (const canvas of document.querySelectorAll("canvas")) drawChangedRows(canvas);
}

/** Has the next painting draw every row, since the colours have changed or the browser may have dropped the pixels. */
export function forgetPictures() {
  drawn = new WeakMap();
  theme.clear();
}

/** @param {HTMLCanvasElement} canvas */
function drawChangedRows(canvas) {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const { columns, first, count } = JSON.parse(canvas.dataset.cells ?? "");
  const unit = canvas.width / columns;
  const shape = `${columns} ${count} ${unit}`;
  const before = drawn.get(canvas);
  const wanted = rows.slice(first, first + count);
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  for (const [y, runs] of wanted.entries()) {
    if (before?.shape === shape && before.rows[y] === runs) continue;
    drawRow(pen, unit, y, runs);
  }
  drawn.set(canvas, { shape, rows: wanted });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} unit The pixels across a cell.
 * @param {number} y
 * @param {Run[]} runs
 */
function drawRow(pen, unit, y, runs) {
  // A tall letter must leave no mark on a row that is not drawn again.
  pen.save();
  pen.beginPath();
  pen.rect(0, 2 * y * unit, pen.canvas.width, 2 * unit);
  pen.clip();
  pen.clearRect(0, 2 * y * unit, pen.canvas.width, 2 * unit);
  for (const run of runs) drawRun(pen, unit, y, run);
  pen.restore();
}

/** @param {string} name */
function themed(name) {
  const value = theme.get(name) ?? getComputedStyle(document.body).getPropertyValue(`--${name}`);
  theme.set(name, value);
  return value;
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
    const startX = Math.round(left * unit);
    const startY = Math.round(2 * top * unit);
    pen.fillRect(startX, startY, Math.max(Math.round(right * unit) - startX, 1), Math.max(Math.round(2 * bottom * unit) - startY, 1));
  }
  let ink = inkNumber === null ? themed(modifiers & FAINT ? "faint" : "text") : colour(inkNumber);
  let back = fillNumber === null ? "" : colour(fillNumber);
  if (modifiers & REVERSED) [ink, back] = [back || themed("back"), ink];
  if (back) {
    pen.fillStyle = back;
    fill(x, y, x + width, y + 1);
  }
  pen.fillStyle = ink;
  const symbols = [...text].length === width ? [...text] : [text];
  const each = width / symbols.length;
  for (const [place, symbol] of symbols.entries()) {
    const at = x + place * each;
    const isShape = drawShape(symbol, (left, top, right, bottom) => fill(at + left, y + top, at + right, y + bottom));
    if (isShape) continue;
    pen.font = `${modifiers & BOLD ? 700 : 400} ${1.62 * unit}px ${themed("mono")}`;
    pen.fillText(symbol, (at + each / 2) * unit, (2 * y + 1.05) * unit, each * unit * 1.1);
  }
  if (modifiers & STRUCK) fill(x, y + 0.5, x + width, y + 0.55);
  if (modifiers & UNDERLINED) {
    // Between two cars on a stack it is a gap. A line would make a fraction of them.
    if (back) pen.fillStyle = themed("back");
    fill(x, y + 0.9, x + width, y + 1);
  }
}
