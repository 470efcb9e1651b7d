// The join screen's QR code, read from a picture of the teacher's terminal.

import assert from "node:assert/strict";
import { test } from "node:test";
import jsQR from "jsqr";
import { CODE, serve } from "./support/server.js";

const [CELL_WIDTH, CELL_HEIGHT] = [6, 12];

/** `background` is how bright the terminal's own background is. Text is left out. */
function scan({ terminal }, background) {
  const [width, height] = [terminal.cols * CELL_WIDTH, terminal.rows * CELL_HEIGHT];
  const pixels = new Uint8ClampedArray(4 * width * height).fill(255);
  const brightness = (colour) => ({ 0: 0, 16: 0, 15: 255, 231: 255 })[colour] ?? background;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const cell = terminal.buffer.active.getLine(Math.floor(y / CELL_HEIGHT)).getCell(Math.floor(x / CELL_WIDTH));
      const isInk = cell.getChars() === "▄" && y % CELL_HEIGHT >= CELL_HEIGHT / 2;
      const at = 4 * (y * width + x);
      pixels.fill(brightness(isInk ? cell.getFgColor() : cell.getBgColor()), at, at + 3);
    }
  }
  return jsQR(pixels, width, height, { inversionAttempts: "dontInvert" })?.data;
}

for (const screen of [{}, { columns: 160, rows: 48 }, { term: "xterm" }]) {
  test(`it scans on dark and on light: ${JSON.stringify(screen)}`, async (t) => {
    const url = "https://teaching.computing.example.edu/data-structures/";
    const teacher = await serve(t, ["--url", url], screen);
    await teacher.shows("? help");
    for (const background of [20, 255]) assert.equal(scan(teacher, background), `${url}#code=${CODE}`);
  });
}

for (const screen of [{ columns: 60, rows: 18 }, { term: "vt100" }]) {
  test(`the link stands alone: ${JSON.stringify(screen)}`, async (t) => {
    const teacher = await serve(t, [], screen);
    await teacher.shows("? help");
    assert.match(teacher.text(), /http:\/\/localhost:\d+\/#code=1234-5678/);
    assert.equal(scan(teacher, 255), undefined);
  });
}
