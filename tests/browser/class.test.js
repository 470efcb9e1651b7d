// A lecture, as the phones in the room see it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { SHAPES, assertFits, look, phone, startBrowser, student } from "./support/phone.js";
import { CODE, NEXT, lecture, scratchFolder, serve, until } from "./support/server.js";
import { option } from "./support/student.js";

const browser = await startBrowser();
after(() => browser.close());

for (const [shape, options] of Object.entries(SHAPES)) {
  test(`${shape}: join, follow, explore, vote, type, and take a score away`, async (t) => {
    const results = join(scratchFolder(t), "results.csv");
    const teacher = await lecture(t, ["6 / (5 - 2)", "--results", results]);
    const ann = await phone(t, browser, teacher.port, options);
    const see = (name) => look(ann, `${shape}-c${name}`);
    await ann.shows("Join the class");
    await see("1-join");
    await ann.join("Ann Lee");
    await teacher.shows("1 following");
    for (const step of [1, 2, 3, 4]) {
      teacher.press(NEXT);
      await ann.shows(`step ${step} of`);
    }
    assert.match(await ann.page.locator("#spoken").innerText(), /^Output 5\./);
    await see("2-follow");

    await ann.tap("Step");
    await teacher.shows("1 here, 0 following");
    await see("3-alone");
    await ann.tap("Follow");
    await teacher.shows("1 following");

    teacher.press("a");
    await ann.touch(option(ann, "B"));
    await ann.shows("You chose B. It is in");
    await teacher.shows("1 of 1 voted");
    await see("4-poll");
    teacher.press("\r");
    await ann.shows("1 answer.");
    const [reason, firstOption] = await Promise.all([".message", ".option"].map((it) => ann.page.locator(it).first().boundingBox()));
    assert.ok(reason.y < firstOption.y && reason.y < options.viewport.height);
    await see("5-chart");

    teacher.press(NEXT);
    await ann.shows("Following");
    ann.received.length = 0;
    teacher.press("o");
    await ann.tap("6", "5", "/", "-", "Erase", "2", "Send");
    await ann.tap("-");
    assert.match(await ann.field("Your answer").inputValue(), /^6 5 \/ 2 - ?$/);
    await ann.tap("Send");
    await ann.shows("Your answer is in");
    const receipt = await ann.page.locator(".receipt").boundingBox();
    assert.ok(receipt.y + receipt.height <= options.viewport.height);
    await see("6-type");
    assert.doesNotMatch(ann.received.join(), /Right answer|6 5 2 - \//);
    teacher.press("\r");
    await ann.shows("as if the brackets were not there");
    await see("7-verdict");

    teacher.press("qq");
    await ann.shows("The teacher has ended the class.");
    await ann.shows("of 2 right");
    await ann.shows("Next: the lesson Brackets");
    assert.equal(await ann.button("Join").count(), 0);
    await see("8-score");
    assert.match(readFileSync(results, "utf8"), /Ann-Lee,6 5 \/ 2 -,false,brackets-ignored/);
  });
}

test("a whole lecture, on a phone that answers every question", async (t) => {
  const teacher = await lecture(t, ["--lesson", join(import.meta.dirname, "../../demos/lecture.toml")]);
  const ann = await student(t, browser, teacher.port, "ann", { reducedMotion: "reduce" });
  let asked = 0;
  for (let presses = 0; !(await ann.text()).includes("Open the course"); presses++) {
    assert.ok(presses < 400, await ann.text());
    await assertFits(ann);
    if (await ann.page.locator("button.option, .pad").count()) {
      asked++;
      await ann.touch(ann.page.locator("button.option, .pad .operand").first());
      if (await ann.button("Send").count()) await ann.tap("Send");
      await teacher.shows("1 of 1 ");
      teacher.press("\r");
      await teacher.shows("1 answer.");
      await ann.lacks("still change");
      await assertFits(ann);
    }
    const [told, shown] = [ann.received.length, teacher.text()];
    teacher.press(NEXT);
    await until(() => teacher.text() !== shown, teacher.text);
    // A page of the teacher's text may be all one screen on the phone.
    await until(() => ann.received.length > told || / more lines?/.test(shown), ann.text);
    await ann.page.evaluate(() => new Promise(requestAnimationFrame));
  }
  teacher.press("qq");
  await ann.shows(`of ${asked} right`);
  assert.ok(asked > 5);
  await ann.shows("A simple calculator does each operation as soon as it can. What does it show");
  await look(ann, "lecture-score");
});

test("the score is kept, and its lesson opens once a server is there again", async (t) => {
  const teacher = await lecture(t);
  const ann = await student(t, browser, teacher.port, "ann");
  teacher.press("o");
  await ann.fill("Your answer", "6 5 / 2 -");
  await ann.tap("Send");
  teacher.press("qq");
  await ann.shows("You had 0 of 1 right");
  assert.ok(await ann.button("Do the lesson Brackets").isDisabled());
  await teacher.stop();
  await serve(t, ["--headless"], { port: teacher.port });
  await ann.touch(ann.page.getByRole("link", { name: "Do the lesson Brackets" }));
  await ann.shows("slide 1 of 11");
  await ann.page.reload();
  await ann.tap("Menu");
  await ann.touch(ann.page.getByText("Your score"));
  await ann.shows("You gave 6 5 / 2 -.");
  await look(ann, "kept-score");
});

test("a reload keeps the seat, the answer and the draft", async (t) => {
  const teacher = await lecture(t);
  const ann = await student(t, browser, teacher.port, "ann");
  teacher.press("r");
  await ann.touch(option(ann, "A"));
  await ann.shows("You chose A");
  await ann.page.reload();
  await ann.shows("You chose A");
  await teacher.shows("1 of 1 voted");

  teacher.press(`\r${NEXT}o`);
  await ann.field("Your answer").fill("6 5 2");
  await ann.page.reload();
  await until(async () => (await ann.field("Your answer").inputValue()) === "6 5 2", ann.text);
  await ann.page.close();
  await teacher.shows("0 here");
});

test("after the server has stopped, namesakes come back by themselves, each to their own vote", async (t) => {
  const data = scratchFolder(t);
  const first = await lecture(t, undefined, { data });
  const sams = [await student(t, browser, first.port, "sam"), await student(t, browser, first.port, "sam")];
  first.press("r");
  await sams[0].touch(option(sams[0], "A"));
  await sams[1].touch(option(sams[1], "B"));
  await first.shows("2 of 2 voted");
  await first.stop();
  await sams[0].shows("Trying again");

  const second = await serve(t, ["6 / (5 - 2)"], { data, port: first.port });
  await second.shows("2 here");
  second.press("r");
  await sams[0].shows("You chose A");
  await sams[1].shows("You are sam-2. You chose B");
});

test("an old code is corrected once, a refused name gets a reason, and a name stays text", async (t) => {
  const teacher = await lecture(t);
  const name = "<img/src=x>";
  await student(t, browser, teacher.port, name);
  const other = await phone(t, browser, teacher.port, { path: "/#code=0000" });
  await other.shows("That is not the code");
  await other.field("Code").fill(CODE);
  await other.join("guest");
  await other.shows('"guest" could be anyone');
  assert.equal(await other.field("Your name").inputValue(), "guest");
  await look(other, "refused-name");
  await other.join(name);
  await other.shows(`You are ${name}-2`);
  assert.equal(await other.page.locator("img").count(), 0);
  await other.page.reload();
  await other.shows(`You are ${name}-2`);
  await teacher.shows("2 here");
});

test("a name is corrected, in a second tab too, and the browser keeps its one seat", async (t) => {
  const results = join(scratchFolder(t), "results.csv");
  const teacher = await lecture(t, ["6 / (5 - 2)", "--results", results]);
  const first = await student(t, browser, teacher.port, "nan");
  teacher.press("r");
  await first.touch(option(first, "A"));
  await first.shows("You chose A");
  const second = await first.anotherTab();
  await first.shows("open in another tab");
  await second.shows("You chose A");
  await second.tap("Menu");
  await second.field("Your name").fill("Ann");
  await second.tap("Change it");
  await second.shows("Your name is now Ann");
  await first.tap("Use it here");
  await first.shows("You chose A");
  await teacher.shows("1 here");
  teacher.press("\r");
  await until(() => /,Ann,/.test(readFileSync(results, "utf8")), () => readFileSync(results, "utf8"));
  assert.doesNotMatch(readFileSync(results, "utf8"), /nan/);
});

test("a step rides, unless the phone asks for reduced motion", async (t) => {
  const teacher = await lecture(t);
  const ann = await student(t, browser, teacher.port, "ann");
  const bob = await student(t, browser, teacher.port, "bob", { reducedMotion: "reduce" });
  for (const own of [ann, bob]) own.received.length = 0;
  teacher.press(NEXT);
  const frames = (own) => own.received.filter((message) => message.startsWith('{"frame"')).length;
  await until(() => frames(ann) >= 3 && frames(bob) > 0, () => `frames: ${frames(ann)}, ${frames(bob)}`);
  assert.equal(frames(bob), 1);
});

test("a student deep in a lesson of their own sees the class's question, and Back follows again", async (t) => {
  const teacher = await lecture(t);
  const ann = await student(t, browser, teacher.port, "ann");
  await ann.choose("Course");
  await ann.isAt("course");
  teacher.press("o");
  await ann.fill("Your answer", "6 5 2 - /");
  await ann.tap("Send", "Erase");
  await ann.shows("6 5 2 - / counts until you send another answer");
  teacher.press(`\r${NEXT}`);
  await ann.shows("0 of 12 lessons");
  await ann.isAt("course");
  await ann.page.goBack();
  await teacher.shows("1 here, 1 following");
});

test("slides of text are real text, with their lists and code, and their HTML does nothing", async (t) => {
  const path = join(scratchFolder(t), "week.toml");
  const code = `while stack and goes_first(stack[-1], token):\n    ${"pop(); ".repeat(9)}`.trimEnd();
  writeFileSync(path, `[[slide]]
title = "Why"
text = '''
a*b+c*d is *infix*, and <img src=x onerror=alert(1)> is text.

1. one
   - + a b

\`\`\`
${code}
\`\`\`'''
[[slide]]
ask = "choice"
question = "First line\\n  second line"
choices = [{ text = "O(n)", right = true }, { text = "O(1)" }]`);
  const teacher = await lecture(t, ["--lesson", path]);
  const ann = await student(t, browser, teacher.port, "Ann");
  await ann.shows("a*b+c*d is infix, and <img src=x onerror=alert(1)> is text.");
  assert.equal(await ann.page.locator("main img").count(), 0);
  assert.deepEqual(await ann.page.locator("main li > span").allInnerTexts(), ["one", "+ a b"]);
  assert.equal(await ann.page.locator("main pre code").innerText(), code);
  await look(ann, "text-1-slide");

  await ann.tap("Step");
  await ann.shows("A question for the class comes next");
  teacher.press(NEXT);
  await ann.shows("First line second line");
  assert.equal(await ann.page.locator("main h2").innerText(), "First line\n  second line");
  await ann.touch(option(ann, "A"));
  await teacher.shows("1 of 1 voted");
  await look(ann, "text-2-poll");
});
