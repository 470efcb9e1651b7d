// What only the single file does: it needs nothing else, stands in a frame, and outlives a panic.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { gunzipSync } from "node:zlib";
import { SITE, SITE_URL, website } from "./support/hosts.js";
import { SHAPES, look, phoneAt, startBrowser } from "./support/phone.js";
import { serve, until } from "./support/server.js";
import { goOnTo } from "./support/student.js";

const browser = await startBrowser();
after(() => browser.close());

/** A course's page, with much to read before its frame. */
async function pageWithFrame(t, attributes) {
  const text = `<!doctype html><h1>Week 3</h1><input autofocus><div style="height: 2000px"></div>
    <iframe title="shunt" width="700" height="640" ${attributes}></iframe>`;
  const own = await phoneAt(t, browser, `${await website(t, { "/": text })}/`, SHAPES.laptop);
  return { page: own.page, frame: own.page.frameLocator("iframe"), faults: own.faults };
}

/** A clock before 1970 makes the library that reads it panic. Here it is so for this many readings. */
function breakClock(own, times) {
  return own.page.evaluate((left) => {
    const now = Date.now;
    Date.now = () => (new Error().stack.includes("wasm") && left-- > 0 ? -1 : now());
  }, times);
}

/** Takes the panics off the list of faults, which must end empty. */
function takePanics(own) {
  const faults = own.faults.splice(0);
  for (const fault of faults) assert.match(fault, /panicked at/);
  return faults.length;
}

test("it asks for nothing but itself, and names no folder of the machine that built it", async (t) => {
  const requests = [];
  const prepare = (context) => context.on("request", (request) => requests.push(request.url()));
  const own = await phoneAt(t, browser, `${await website(t)}/shunt.html`, { prepare });
  await own.tap("Watch it", "Step");
  await own.page.goBack();
  await own.pick("Practice");
  await own.shows("level 1");
  assert.deepEqual(requests.map((url) => new URL(url).pathname), ["/shunt.html"]);
  const engine = gunzipSync(Buffer.from(readFileSync(SITE, "utf8").match(/id="engine">([^<]+)/)[1], "base64"));
  assert.ok(engine.includes("src/page/") && !engine.includes(`${homedir()}/`));
});

test("in a frame it leaves the page alone until it is used, and keeps progress", async (t) => {
  const { page, frame } = await pageWithFrame(t, 'src="shunt.html#expr=a%2Bb"');
  await frame.getByText("step 0 of").waitFor({ state: "attached" });
  assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement.tagName]), [0, "INPUT"]);
  await frame.getByRole("button", { name: "Step" }).click();
  await page.keyboard.press("ArrowRight");
  await frame.getByText("step 2 of").waitFor();
  await frame.getByRole("link", { name: "Start" }).click();
  await frame.getByRole("link", { name: /The course/ }).click();
  await frame.getByRole("button", { name: /^Brackets/ }).click();
  for (let taps = 0; taps < 2; taps++) await frame.getByRole("button", { name: "Go on" }).click();
  assert.equal(await frame.locator("#unstored").isVisible(), false);
  await page.goto(new URL("shunt.html", page.url()).href);
  await page.getByText("From slide 2 of").waitFor();
});

test("a frame that denies it storage is said to, and it works there all the same", async (t) => {
  const text = readFileSync(SITE, "utf8").replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  for (const source of ['src="shunt.html"', `srcdoc="${text}"`]) {
    const { page, frame } = await pageWithFrame(t, `${source} sandbox="allow-scripts allow-downloads"`);
    await page.locator("iframe").scrollIntoViewIfNeeded();
    await frame.getByRole("link", { name: /The course/ }).click();
    await frame.getByRole("button", { name: /^Brackets/ }).click();
    for (let taps = 0; taps < 2; taps++) await frame.getByRole("button", { name: "Go on" }).click();
    await frame.getByText("slide 2 of").waitFor();
    await frame.getByText("In this frame, your progress cannot be stored").waitFor();
    if (process.env.PICTURES) await page.screenshot({ path: join(process.env.PICTURES, "frame-denied.png") });
    const download = page.waitForEvent("download");
    await frame.getByRole("button", { name: "Save it to a file" }).click();
    assert.match(readFileSync(await (await download).path(), "utf8"), /brackets/);
  }
});

test("a frame that starts hidden works once it is shown", async (t) => {
  const { page, frame } = await pageWithFrame(t, 'src="shunt.html#expr=a%2Bb" hidden');
  await frame.getByText("step 0 of").waitFor({ state: "attached" });
  await page.locator("iframe").evaluate((element) => (element.hidden = false));
  await frame.getByRole("button", { name: "Step" }).click();
  await frame.getByText("step 1 of").waitFor();
  assert.ok((await frame.locator("canvas").boundingBox()).height > 100);
});

test("the served page may not be framed", async (t) => {
  const { port } = await serve(t, ["--headless"]);
  const { faults } = await pageWithFrame(t, `src="http://class.test:${port}/"`);
  await until(() => faults.length > 0, () => "the frame was not refused");
  assert.match(faults.splice(0).join(), /frame-ancestors/);
});

test("text that was typed a moment before the page went is still there", async (t) => {
  const own = await phoneAt(t, browser, `${SITE_URL}#exam`);
  await own.tap("Next question");
  await own.fill("Your answer", "12");
  await own.page.reload();
  await own.shows("2 of 10");
  assert.equal(await own.field("Your answer").inputValue(), "12");
});

test("a panic is told, and loses neither progress nor what was typed", async (t) => {
  const own = await phoneAt(t, browser, `${SITE_URL}#lesson=brackets`);
  await goOnTo(own, "What happens next?");
  await own.pick(/push -/);
  await own.page.evaluate(() => (location.hash = "exam"));
  await own.fill("Your answer", "ab");
  await breakClock(own, 1);
  await own.field("Your answer").fill("ab+");
  await own.shows("A fault in shunt made it start again");
  await look(own, "panic-once");
  assert.equal(takePanics(own), 1);
  assert.equal(await own.field("Your answer").inputValue(), "ab+");
  await own.page.goBack();
  await own.page.getByRole("img", { name: /^right/ }).waitFor();
});

test("panics that go on end in a message, and a copy can still be saved", async (t) => {
  const own = await phoneAt(t, browser, `${SITE_URL}#lesson=brackets`);
  await goOnTo(own, "slide 2 of");
  await breakClock(own, 3);
  await own.touch(own.page.getByRole("link", { name: "Course map" }));
  await own.shows("A fault in shunt has stopped it");
  await look(own, "panic-stopped");
  assert.equal(takePanics(own), 3);
  const download = own.page.waitForEvent("download");
  await own.choose("Save a copy");
  assert.match(readFileSync(await (await download).path(), "utf8"), /brackets/);
  await own.tap("Try again");
  await own.shows("From slide 2 of");
});

test("a browser that forbids WebAssembly is told so", async (t) => {
  const prepare = (context) => context.addInitScript(() => delete window.WebAssembly);
  const own = await phoneAt(t, browser, SITE_URL, { prepare });
  await own.shows("shunt cannot start here");
  await look(own, "no-engine");
});
