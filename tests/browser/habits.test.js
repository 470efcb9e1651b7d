// What people expect of any web page: addresses, Back, text that can be copied, and fields that behave.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { HOSTS } from "./support/hosts.js";
import { SHAPES, look, phone, phoneAt, startBrowser } from "./support/phone.js";
import { CODE, serve, until } from "./support/server.js";

const browser = await startBrowser();
after(() => browser.close());

/** Runs a test against each host. It is given a function that opens an address. */
function testOnEachHost(name, run) {
  for (const [host, start] of Object.entries(HOSTS)) {
    test(`${host}: ${name}`, (t) => run(async (address, options) => phoneAt(t, browser, (await start(t))(address), options), host));
  }
}

async function back(own, address, words) {
  await own.page.evaluate(() => history.back());
  await own.isAt(address);
  await own.shows(words);
}

testOnEachHost("Back, Forward and reload do what they do everywhere", async (open, host) => {
  const own = await open("");
  await own.pick("The course");
  await own.pick(/^Powers/);
  await own.isAt("lesson=powers");
  await own.tap("Go on", "Go on");
  const shown = await own.text();
  await own.page.reload();
  // A server keeps the very step. The file has only what is saved, which is the slide.
  if (host === "served") await until(async () => (await own.text()) === shown, own.text);
  await own.shows("slide 2 of");
  await own.tap("Menu");
  await back(own, "lesson=powers", "slide 2 of");
  await own.lacks("Save a copy");
  await back(own, "course", "0 of 12 lessons");
  await own.page.goForward();
  await own.shows("slide 2 of");
  await own.touch(own.page.getByRole("link", { name: "Course map" }));
  await own.pick("Mock exam");
  await own.tap(...Array(10).fill("Next question"), "Hand in");
  await own.pick("Fill in the table");
  await own.isAt("exam=4");
  await back(own, "exam", "You scored");
  await back(own, "course", "0 of 12 lessons");
  await back(own, "", "Watch it");
});

testOnEachHost("a menu or the editor is left by Back, and is not come back to once it has done its job", async (open) => {
  const own = await open("expr=a+b");
  await own.tap("Step");
  await own.choose("Direction");
  await own.shows("Infix to prefix");
  await until(() => own.address().endsWith("over=1"), own.address);
  await back(own, "expr=a%2Bb", "step 1 of");
  await own.tap("Edit");
  await own.fill("Expression", "x");
  await own.tap("Run");
  await own.isAt("expr=x");
  await back(own, "expr=a%2Bb", "a+b");
  await own.page.evaluate(() => (location.hash = "lesson=nothing"));
  await own.shows("no lesson called nothing");
  await own.isAt("");
});

testOnEachHost("a result and a trace are text, and Copy works over plain HTTP", async (open, host) => {
  const own = await open("expr=a%2Bb*c", SHAPES.laptop);
  assert.equal(await own.page.evaluate(() => isSecureContext), host === "file");
  await own.shows("step 0 of");
  await own.page.keyboard.press("End");
  await own.page.locator(".copyable code").click();
  assert.equal(await own.page.evaluate(() => getSelection().toString()), "a b c * +");
  await own.page.evaluate(() => getSelection().removeAllRanges());
  await own.tap("Copy");
  await own.shows("Copied.");
  await own.tap("Edit");
  await own.fill("Expression", "");
  await own.page.keyboard.press("Control+V");
  assert.equal(await own.field("Expression").inputValue(), "a b c * +");

  await own.tap("Cancel");
  await own.tab("Trace");
  assert.deepEqual(await own.page.locator("tbody tr").last().getByRole("cell").allInnerTexts(), ["(end)", "", "a b c * +"]);
  await own.tap("Copy the table", "Edit");
  await own.fill("Expression", "");
  await own.page.keyboard.press("Control+V");
  assert.match(await own.field("Expression").inputValue(), /^Symbol\tStack\tOutput\na\t\ta\n/);
  await own.shows("That is 7 lines, and only one can be sent");
});

testOnEachHost("tapped tokens stay apart, a long answer stays in view, and nothing typed is lost in silence", async (open) => {
  const own = await open("", SHAPES.small);
  await own.fill("Expression", "1".repeat(1001));
  await own.shows("1001 characters, and the limit is 1000");
  await own.tap("Watch it");
  assert.equal((await own.field("Expression").inputValue()).length, 1001);
  await own.fill("Expression", "rate * hours + extra - 1\n");
  await own.tap("Check mine");
  await own.pick("Check my postfix");
  await own.fill("Your answer", "12 3");
  await own.tap("1");
  assert.equal(await own.field("Your answer").inputValue(), "12 3 1 ");
  await own.tap("Erase", "Erase", "Erase", "rate", "hours", "Send", "extra");
  assert.equal(await own.field("Your answer").inputValue(), "rate hours extra ");
  await own.tap(...Array(6).fill("hours"));
  await look(own, "long-answer");

  await own.touch(own.page.locator("main h2").first());
  await own.page.keyboard.press("q");
  await own.settle();
  assert.match(await own.field("Your answer").inputValue(), /^rate hours extra .*q$/);
});

testOnEachHost("a table is filled in where it stands, by touch and by keys", async (open) => {
  const own = await open("expr=a*b+c", SHAPES.laptop);
  await own.shows("step 0 of");
  await own.choose("Check mine");
  await own.pick("in a table");
  const texts = () => own.page.locator("textarea").evaluateAll((cells) => cells.map((cell) => cell.value.trim()));
  await own.touch(own.field("Output, row 1"));
  await own.tap("a");
  assert.deepEqual(await texts(), ["", "a"]);
  await own.tap("Send", "*", "Send");
  await own.field("Stack, row 3").waitFor();
  await own.page.keyboard.press("Tab");
  await own.page.keyboard.type("b");
  assert.deepEqual(await texts(), ["*", "a b"]);
  await own.page.keyboard.press("Enter");
  await own.field("Stack, row 4").waitFor();
});

testOnEachHost("a ride runs to its end, and leaves the picture that a whole drawing gives", async (open) => {
  const picture = (own) => own.page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const riding = await open("expr=(a-b)*c");
  const still = await open("expr=(a-b)*c", { reducedMotion: "reduce" });
  for (const own of [riding, still]) await own.tap(...Array(6).fill("Step"));
  const dark = await picture(still);
  await still.page.emulateMedia({ colorScheme: "light" });
  await until(async () => (await picture(still)) !== dark, () => "the picture kept its colours");
  await still.page.emulateMedia({ colorScheme: "dark" });
  await until(async () => (await picture(still)) === dark, () => "the rows that were drawn differ from a whole drawing");
  await until(async () => (await picture(riding)) === dark, () => "the ride left another picture");
});

testOnEachHost("the exam's buttons stay put", async (open) => {
  const own = await open("exam");
  const places = new Set();
  for (let question = 1; question <= 10; question++) {
    await own.shows(`${question} of 10`);
    places.add(JSON.stringify(await Promise.all(["Previous", "Next question"].map((name) => own.button(name).boundingBox()))));
    await own.tap("Next question");
  }
  assert.equal(places.size, 1);
});

testOnEachHost("the second half of a double tap does nothing on the next screen", async (open) => {
  const own = await open("exam");
  await own.tap(...Array(10).fill("Next question"));
  const { x, y } = await own.button("Hand in").boundingBox();
  // Each tap is given its time, since a slow machine would leave too long between them.
  const protocol = await own.page.context().newCDPSession(own.page);
  const start = Date.now() / 1000;
  async function tapAfter(seconds) {
    const tap = { x: x + 20, y: y + 20, button: "left", clickCount: 1, timestamp: start + seconds };
    for (const type of ["mousePressed", "mouseReleased"]) await protocol.send("Input.dispatchMouseEvent", { type, ...tap });
    await own.settle();
  }
  await tapAfter(0);
  await tapAfter(0.15);
  await own.shows("You scored");
  await tapAfter(1);
  await own.shows("All results");
});

testOnEachHost("with the keyboard open the field and its button are in view, and the stage grows again afterwards", async (open) => {
  const own = await open("expr=a+b*c");
  await own.shows("step 0 of");
  const stageHeight = async () => (await own.page.locator("canvas").boundingBox()).height;
  const whole = await stageHeight();
  await own.choose("Check mine");
  await own.pick("Check my postfix");
  await own.touch(own.field("Your answer"));
  await own.page.setViewportSize({ width: 360, height: 250 });
  await until(() => own.button("Send").evaluate((send) => {
    const { x, y, width, height } = send.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height - 2) === send;
  }), own.text);
  await look(own, "keyboard");
  await own.tap("Stop");
  await until(async () => (await stageHeight()) < whole, stageHeight);
  await own.page.setViewportSize(SHAPES.upright.viewport);
  await until(async () => (await stageHeight()) === whole, stageHeight);
});

testOnEachHost("a keyboard alone is enough, and a screen reader is told what changes", async (open) => {
  const own = await open("", { ...SHAPES.laptop, hasTouch: false });
  const { keyboard } = own.page;
  const spoken = (pattern) => until(async () => pattern.test(await own.page.locator("#spoken").textContent()), own.text);
  async function tabTo(words) {
    for (let presses = 0; !(await own.page.evaluate(() => document.activeElement.matches("a, button") && document.activeElement.textContent) || "").includes(words); presses++) {
      assert.ok(presses < 40, `${words} cannot be reached`);
      await keyboard.press("Tab");
    }
  }
  const activate = (words) => tabTo(words).then(() => keyboard.press("Enter")).then(own.settle);
  await own.shows("Watch it");
  await activate("Watch it");
  await keyboard.press("ArrowRight");
  await spoken(/^Output a\./);
  assert.match(await own.page.locator("canvas").getAttribute("aria-label"), /Stack: empty\. Output: a\./);
  await tabTo("Stage");
  await keyboard.press("ArrowRight");
  await own.page.getByRole("table", { name: "Trace" }).waitFor();
  await activate("⋯");
  await activate("Values");
  for (const value of "234") await keyboard.type(value).then(() => keyboard.press(value === "4" ? "Enter" : "Tab"));
  await own.shows("With a=2, b=3, c=4");
  await activate("⋯");
  await activate("Check mine");
  await activate("Check my postfix");
  await spoken(/in postfix\? a \+ b \* c/);
  await keyboard.type("abc*+\n");
  await spoken(/^✓ Right/);
  await keyboard.press("Enter");
  await own.shows("Stage");
});

test("the page works under a path", async (t) => {
  const first = await serve(t, ["--headless"]);
  await first.stop();
  await serve(t, ["--headless", "--url", `http://class.test:${first.port}/cs101`], { port: first.port });
  const own = await phone(t, browser, first.port, { path: `/cs101#code=${CODE}&course` });
  await own.shows("0 of 12 lessons");
});
