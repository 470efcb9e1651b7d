// Draws a frame's cells. Blocks and lines are drawn as shapes, because a font's do not join up.

// The weight of the arms (up, right, down, left) of each character from U+2500 to U+257F.
const ARMS =
  "01010202101020200101020210102020010102021010202001100210012002200011001200210022110012002100220010011002" +
  "20012002111012102110112021202210122022201011101220111021202120121022202201110112021102120121012202210222" +
  "11011102120112022101210222012202111111121211121221111121212121122211112212212212122221222221222201010202" +
  "10102020000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000" +
  "000000000000000000000110001110011100000000000000000110000100001000022000020000200201102001022010";
// A character's place here says, bit by bit, which quarters of its cell are filled.
const QUARTERS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
const EIGHTHS = " ▁▂▃▄▅▆▇";

const canvas = document.createElement("canvas");
const asText = document.createElement("pre");
export const cells = document.createElement("div");
cells.id = "cells";
canvas.ariaHidden = "true";
asText.className = "unseen";
cells.append(canvas, asText);

/** @type {Run[][]} */
const rows = [];
let columns = 1;

/** @param {View} view */
export function updateCells(view) {
  columns = view.columns;
  rows.length = view.height;
  for (const [number, runs] of view.rows) rows[number] = runs;
  cells.hidden = !rows.length;
  const line = (/** @type {Run[]} */ runs) => runs.reduce((text, run) => text.padEnd(run[0]) + run[2], "");
  asText.textContent = rows.map(line).join("\n").replace(/[\u2500-\u259f]/g, " ");
}

export function drawCells() {
  const pen = canvas.getContext("2d");
  if (!pen || !cells.clientWidth) return;
  const theme = getComputedStyle(cells);
  const colour = (/** @type {string} */ name) => theme.getPropertyValue(`--${name}`);
  const unit = (cells.clientWidth * devicePixelRatio) / columns;
  [canvas.width, canvas.height] = [Math.round(unit * columns), Math.round(2 * unit * rows.length)];
  [pen.textAlign, pen.textBaseline] = ["center", "middle"];
  /** In cells, with its edges on whole pixels. @type {Fill} */
  const fill = (left, top, right, bottom) => {
    const [x, y, endX, endY] = [left, 2 * top, right, 2 * bottom].map((at) => Math.round(at * unit));
    pen.fillRect(x, y, Math.max(endX - x, 1), Math.max(endY - y, 1));
  };
  rows.forEach((runs, y) => {
    for (const [x, width, text, style] of runs) {
      const has = (/** @type {string} */ name) => style.includes(name);
      let [ink, back] = [colour(style.split(" ")[0]) || colour(has("faint") ? "faint" : "text"), ""];
      if (has("filled")) [ink, back] = ["#000", ink];
      if (has("reversed")) [ink, back] = [back || colour("back"), ink];
      pen.fillStyle = back;
      if (back) fill(x, y, x + width, y + 1);
      pen.fillStyle = ink;
      pen.font = `${has("bold") ? 700 : 400} ${1.62 * unit}px ${colour("mono")}`;
      const symbols = [...text].length === width ? [...text] : [text];
      const each = width / symbols.length;
      symbols.forEach((symbol, place) => {
        const left = x + place * each;
        const isShape = drawShape(symbol, (a, b, c, d) => fill(left + a, y + b, left + c, y + d));
        if (!isShape) pen.fillText(symbol, (left + each / 2) * unit, (2 * y + 1.05) * unit, each * unit * 1.1);
      });
      if (has("underlined")) fill(x, y + 0.94, x + width, y + 1);
      if (has("struck")) fill(x, y + 0.5, x + width, y + 0.55);
    }
  });
}

/** Says whether the symbol is a block or a line. @param {string} symbol @param {Fill} fill */
function drawShape(symbol, fill) {
  const [quarters, eighths] = [QUARTERS.indexOf(symbol), EIGHTHS.indexOf(symbol)];
  if (quarters >= 0) {
    for (const bit of [0, 1, 2, 3].filter((bit) => quarters & (1 << bit))) {
      const [x, y] = [(bit % 2) / 2, (bit >> 1) / 2];
      fill(x, y, x + 0.5, y + 0.5);
    }
    return true;
  }
  if (eighths > 0) fill(0, 1 - eighths / 8, 1, 1);
  const at = 4 * (symbol.charCodeAt(0) - 0x2500);
  const [up, right, down, left] = at < 0 ? [] : [...ARMS.slice(at, at + 4)].map((weight) => +weight * 0.07);
  const [across, along, end] = [Math.max(up, down), Math.max(left, right) / 2, "╌╍╎╏".includes(symbol) ? 0.2 : 0];
  if (up) fill(0.5 - up, end, 0.5 + up, 0.5 + along);
  if (down) fill(0.5 - down, 0.5 - along, 0.5 + down, 1 - end);
  if (left) fill(end, 0.5 - left / 2, 0.5 + across, 0.5 + left / 2);
  if (right) fill(0.5 - across, 0.5 - right / 2, 1 - end, 0.5 + right / 2);
  return eighths > 0 || across + along > 0;
}
