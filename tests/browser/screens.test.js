// Every kind of screen that a student who works alone can meet, in every shape of window.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { HOSTS } from "./support/hosts.js";
import { SHAPES, look, phoneAt, startBrowser } from "./support/phone.js";
import { answerSomehow, fillRows, goOnTo } from "./support/student.js";

const browser = await startBrowser();
after(() => browser.close());

// The file has the same painter and style sheet, so one shape is enough for it.
const CASES = [...Object.entries(SHAPES).map((shape) => [...shape, HOSTS.served]), ["file", SHAPES.upright, HOSTS.file]];

for (const [shape, options, start] of CASES) {
  test(`${shape}: an expression, with each view and menu`, async (t) => {
    const own = await phoneAt(t, browser, (await start(t))(), options);
    const see = (name) => look(own, `${shape}-a${name}`);
    await own.shows("The course");
    await see("01-start");
    await own.fill("Expression", "P+(Q*R-(S/T^U)*V)*W");
    await own.tap("Watch it", ...Array(9).fill("Step"));
    await see("02-stage");
    await own.tap("End");
    await own.shows("P Q R * S T U ^ / V * - W * +");
    await see("03-result");
    for (const [place, view] of ["Trace", "Tree", "Algorithm", "Precedence", "Memory", "By hand", "What if"].entries()) {
      await own.tab(view);
      await see(`1${place}-${view}`);
      assert.equal(await own.page.locator("canvas").count() > 0, !["Trace", "Algorithm", "Precedence"].includes(view));
    }
    await own.tab("Stage");
    await own.tap("Edit");
    await own.fill("Expression", "2x + y");
    await see("20-editor");
    await own.tap("Fix", "Run", "Menu");
    await see("21-menu");
    await own.tap(/^Values/);
    await own.fill("x", "4");
    await own.fill("y", "1/2");
    await see("22-values");
    await own.tap("Accept", "End", "Step", "End");
    await own.shows("The evaluation is complete 8.5");
    await see("23-value");
    await own.choose("Direction");
    await see("24-directions");
  });

  test(`${shape}: a lesson, practice and the exam`, async (t) => {
    const own = await phoneAt(t, browser, (await start(t))(), options);
    const see = (name) => look(own, `${shape}-b${name}`);
    await own.pick("The course");
    await see("01-map");
    await own.pick(/^Brackets/);
    await see("02-introduction");
    await own.tap("Go on", "Go on");
    await see("03-slide");
    await goOnTo(own, "What happens next?");
    await see("04-poll");
    await own.pick(/pop \//);
    await own.shows("Not yet");
    await see("05-nudge");
    await own.pick(/push -/);
    await own.shows("Right at the second try");
    await see("06-verdict");
    await goOnTo(own, "has just been popped");
    await own.pick(/discard/);
    await goOnTo(own, "Make each move");
    await own.tap("Push", "Output", "Push");
    await see("07-moves");
    await own.tap("Output", "Pop", "Discard", "Push", "Output", "Pop");
    await own.shows("every move was right");
    await goOnTo(own, "What is on the stack?");
    await see("08-stack");
    await own.tap("-", "Send");
    await own.shows("✓ Right");
    await goOnTo(own, "The usual mistake");
    await see("09-what-if");
    await goOnTo(own, "What is this in postfix?");
    await own.tap(..."7 1 1 / - 2 +".split(" "), "Send");
    await see("10-typed");
    await own.fill("Your answer", "7 1 - 1 / 2 +");
    await own.tap("Send");
    await see("11-wrong");
    await own.tap("Explain");
    await see("12-explained");
    await own.tap("Close");
    await goOnTo(own, "Fill in the table");
    await fillRows(own, 1, [["", "a"], ["*", "a"], ["* (", "a"], ["* (", "a b"]]);
    await see("13-table");
    await own.page.reload();
    await fillRows(own, 5, [["* ( -", "ab"], ["* ( -", "abc"], ["*", "abc-"], ["+", "abc-*"], ["+", "abc-*d"], ["", "abc-*d+"]]);
    await own.shows("every row was right");
    assert.equal(await own.page.locator("tbody tr").count(), 10);
    await see("14-table-done");
    await goOnTo(own, "Which bracket");
    await own.pick(/the inner/);
    await goOnTo(own, "six operators");
    await own.tap(..."a b c d e f + / - * + g -".split(" "), "Send");
    await goOnTo(own, "Remember");
    await own.shows("6 of 8 right at the first try");
    await see("15-ending");

    await own.pick("Practise just this");
    await see("16-practice");
    for (let taps = 0; !(await own.text()).includes("Go back to the course"); taps++) {
      // A round is drawn at random, and may be eight long problems in which each move takes several guesses.
      assert.ok(taps < 1000, await own.text());
      await answerSomehow(own);
    }
    await see("17-summary");
    await own.pick("Go back to the course");
    await own.choose("Mock exam");
    await see("18-exam");
    await own.tap("Next question", "Next question", "Next question");
    await own.touch(own.field("Output, row 1"));
    await own.touch(own.page.locator(".pad button").first());
    await own.tap("Next cell", "Next cell", "As above");
    await see("19-exam-table");
    await own.tap(...Array(7).fill("Next question"));
    await see("20-hand-in");
    await own.tap("Hand in");
    await own.shows("You scored");
    await see("21-results");
    await own.pick("Fill in the table");
    await see("22-review");
    await own.tap("All results", "Course");
    await own.pick("Revision");
    await see("23-revision");
  });
}
