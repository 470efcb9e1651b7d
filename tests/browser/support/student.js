// Things that a student does on a phone, again and again.
import assert from "node:assert/strict";

async function tapOn(own, locator) {
  await own.touch(locator);
  await own.settle();
}

/** Taps the way on until the screen has these words. */
export async function goOnTo(own, words) {
  for (let taps = 0; !(await own.text()).includes(words); taps++) {
    assert.ok(taps < 30, await own.text());
    await tapOn(own, own.page.locator("footer .primary"));
  }
}

/** Fills in and sends rows of a table, from the one with this number. */
export async function fillRows(own, first, rows) {
  for (const [place, [stack, output]] of rows.entries()) {
    await own.fill(`Stack, row ${first + place}`, stack);
    await own.fill(`Output, row ${first + place}`, output);
    await own.tap("Send");
  }
}

let guesses = 0;

async function tapAny(own, choices) {
  await tapOn(own, choices.nth(guesses++ % (await choices.count())));
}

/** Takes one step through whatever is on screen, as someone would who knows none of the answers. */
export async function answerSomehow(own) {
  const { page } = own;
  const has = async (query) => (await page.locator(query).count()) > 0;
  if (await has("footer .primary")) return tapOn(own, page.locator("footer .primary"));
  if (await has("button.option")) return tapAny(own, page.locator("button.option"));
  if (await has(".dock")) return fillRowFromHints(own);
  if (await has("textarea")) {
    await own.fill("Your answer", "");
    await tapAny(own, page.locator(".pad button:is(.operand, .operator)"));
  } else if (await has("[aria-pressed]")) {
    await tapAny(own, page.locator("[aria-pressed]"));
  } else {
    return tapAny(own, page.getByRole("button", { name: /^(Output|Push|Pop|Discard)$/ }));
  }
  await own.tap("Send");
}

/** The third hint gives the row away. */
async function fillRowFromHints(own) {
  await own.tap("Hint", "Hint", "Hint");
  const hint = await own.page.locator(".dock p", { hasText: "In this row" }).textContent();
  const cells = hint.replace(/^.*the stack is |\.$/g, "").split(", and the output is ");
  for (const [side, text] of cells.entries()) await own.page.locator("textarea").nth(side).fill(text.replace("empty", ""));
  await own.tap("Send");
}

/** The button of one of a poll's options. */
export function option({ page }, letter) {
  return page.getByRole("button", { name: new RegExp(`^${letter}\\b`) });
}
