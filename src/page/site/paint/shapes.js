// Draws blocks and lines as shapes, because a font's do not join up.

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

/**
 * Says whether the symbol is a block or a line.
 * @param {string} symbol
 * @param {Fill} fill It takes shares of the symbol's cell.
 */
export function drawShape(symbol, fill) {
  return drawBlock(symbol, fill) || drawLine(symbol, fill);
}

/**
 * @param {string} symbol
 * @param {Fill} fill
 */
function drawBlock(symbol, fill) {
  const quarters = QUARTERS.indexOf(symbol);
  if (quarters >= 0) {
    if (quarters & 1) fill(0, 0, 0.5, 0.5);
    if (quarters & 2) fill(0.5, 0, 1, 0.5);
    if (quarters & 4) fill(0, 0.5, 0.5, 1);
    if (quarters & 8) fill(0.5, 0.5, 1, 1);
    return true;
  }
  const eighths = EIGHTHS.indexOf(symbol);
  if (eighths > 0) fill(0, 1 - eighths / 8, 1, 1);
  return eighths > 0;
}

/**
 * @param {string} symbol
 * @param {Fill} fill
 */
function drawLine(symbol, fill) {
  const at = 4 * (symbol.charCodeAt(0) - 0x2500);
  if (at < 0 || at >= ARMS.length) return false;
  const up = weightAt(at);
  const right = weightAt(at + 1);
  const down = weightAt(at + 2);
  const left = weightAt(at + 3);
  const across = Math.max(up, down);
  const along = Math.max(left, right) / 2;
  // A dashed line stops short of the cell's edge.
  const end = "╌╍╎╏".includes(symbol) ? 0.2 : 0;
  if (up) fill(0.5 - up, end, 0.5 + up, 0.5 + along);
  if (down) fill(0.5 - down, 0.5 - along, 0.5 + down, 1 - end);
  if (left) fill(end, 0.5 - left / 2, 0.5 + across, 0.5 + left / 2);
  if (right) fill(0.5 - across, 0.5 - right / 2, 1 - end, 0.5 + right / 2);
  return across + along > 0;
}

/** @param {number} place */
function weightAt(place) {
  return Number(ARMS[place]) * 0.07;
}
