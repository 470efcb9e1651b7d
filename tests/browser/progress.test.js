// Progress, which only the browser keeps.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { HOSTS, SITE, SITE_URL } from "./support/hosts.js";
import { assertFits, look, phone, phoneAt, startBrowser } from "./support/phone.js";
import { CODE, SHUNT, scratchFolder, serve } from "./support/server.js";
import { answerSomehow, goOnTo } from "./support/student.js";

const browser = await startBrowser();
after(() => browser.close());

/** Each file's name in a browser, and a copy of it as the first page to keep progress wrote it. */
const OLD_FILES = ["progress", "course"].map((name) => [`${name}.jsonl`, join(import.meta.dirname, `../data/${name}-1.jsonl`)]);

function report(folder, ...files) {
  const load = files.length > 0 ? ["--load", ...files] : [];
  return execFileSync(SHUNT, ["progress", ...load], { env: { SHUNT_DATA_DIR: folder }, encoding: "utf8", stdio: "pipe" });
}

async function saveCopy(t, own) {
  const download = own.page.waitForEvent("download");
  await own.choose("Save a copy");
  const path = join(scratchFolder(t), (await download).suggestedFilename());
  await (await download).saveAs(path);
  assert.match(path, /\.json$/);
  return path;
}

async function load(own, files) {
  const chooser = own.page.waitForEvent("filechooser");
  await own.choose("Load a copy");
  await (await chooser).setFiles(files);
}

async function answerOneQuestion(own) {
  for (let taps = 0; !/✓ Right|Not quite/.test(await own.text()); taps++) {
    assert.ok(taps < 40, await own.text());
    await answerSomehow(own);
  }
}

async function doWholeCourse(own) {
  await own.pick("The course");
  await own.pick("Start the lesson");
  for (let taps = 0; own.address() !== "course"; taps++) {
    assert.ok(taps < 2000, await own.text());
    await assertFits(own);
    await answerSomehow(own);
    if (process.env.PICTURES) await own.page.screenshot({ path: join(process.env.PICTURES, `course-${1000 + taps}.png`), scale: "css" });
  }
}

test("the whole course is done by touch, outlasts the server, and is taken to another phone and a terminal", async (t) => {
  const server = await serve(t, ["--headless"]);
  const own = await phone(t, browser, server.port, { reducedMotion: "reduce" });
  await doWholeCourse(own);
  await server.stop();
  await own.shows("Not connected");
  const copy = await saveCopy(t, own);
  await serve(t, ["--headless"], { port: server.port });
  await own.page.reload();
  await own.shows("12 of 12 lessons");

  assert.equal(report(scratchFolder(t), copy).match(/ done /g).length, 12);
  const other = await phone(t, browser, server.port);
  await other.shows("12 short lessons");
  await load(other, copy);
  await other.shows("12 of 12 lessons done");
  await look(other, "progress-loaded");
  await load(other, copy);
  await other.shows("already has all of that");
});

test("the whole course is done in the single file with no network, and outlasts a move of the file", async (t) => {
  const own = await phoneAt(t, browser, SITE_URL, { reducedMotion: "reduce", offline: true });
  await doWholeCourse(own);
  assert.equal(report(scratchFolder(t), await saveCopy(t, own)).match(/ done /g).length, 12);
  const moved = join(scratchFolder(t), "index (1).html");
  copyFileSync(SITE, moved);
  await own.page.goto(pathToFileURL(moved).href);
  await own.shows("12 of 12 lessons done");
});

test("an exam that was begun in the single file is the same exam on a server", async (t) => {
  async function readPaper(own, button) {
    const questions = [];
    for (let count = 0; count < 9; count++) {
      questions.push(await own.page.locator("#panel").innerText());
      await own.tap(button);
    }
    return [...questions, await own.page.locator("#panel").innerText()];
  }
  const first = await phoneAt(t, browser, `${SITE_URL}#exam`);
  await first.fill("Your answer", "a");
  await first.tap("Next question", "Previous");
  const paper = await readPaper(first, "Next question");
  const second = await phoneAt(t, browser, (await HOSTS.served(t))());
  await second.shows("The course");
  await load(second, await saveCopy(t, first));
  await second.shows("has been added");
  await second.pick("Mock exam");
  await second.shows("10 of 10");
  assert.deepEqual((await readPaper(second, "Previous")).reverse(), paper);
});

test("what an older page stored or downloaded still opens", async (t) => {
  const { port } = await serve(t, ["--headless"]);
  const stored = OLD_FILES.map(([name, path]) => ({ name: `shunt / ${name}`, value: readFileSync(path, "utf8") }));
  const localStorage = [...stored, { name: "shunt / ticket", value: "gone" }, { name: "shunt / saved", value: "9" }];
  const old = await phone(t, browser, port, { storageState: { cookies: [], origins: [{ origin: `http://class.test:${port}`, localStorage }] } });
  const other = await phone(t, browser, port);
  await other.shows("12 short lessons");
  await load(other, OLD_FILES.map(([, path]) => path));
  await other.shows("has been added");
  const expected = report(scratchFolder(t), ...OLD_FILES.map(([, path]) => path));
  for (const own of [old, other]) {
    await own.page.locator(".card.primary").waitFor();
    assert.equal(report(scratchFolder(t), await saveCopy(t, own)), expected);
  }
});

test("a half-done exam outlasts the server, to the last character", async (t) => {
  const server = await serve(t, ["--headless"]);
  const own = await phone(t, browser, server.port);
  await own.pick("Mock exam");
  await own.tap("Next question", "Next question", "Next question");
  await own.fill("Output, row 2", "a b");
  await server.stop();
  await own.shows("Not connected");
  await own.field("Stack, row 3").fill("+");
  await serve(t, ["--headless"], { port: server.port });
  await own.lacks("Not connected");
  await own.tap("Next question", "Previous");
  await own.shows("4 of 10");
  assert.deepEqual([await own.field("Output, row 2").inputValue(), await own.field("Stack, row 3").inputValue()], ["a b", "+"]);
});

for (const [host, start] of Object.entries(HOSTS)) {
  test(`${host}: a file that is too large, or is not progress, changes nothing and says why`, async (t) => {
    const own = await phoneAt(t, browser, (await start(t))());
    await own.shows("The course");
    const path = join(scratchFolder(t), "photo.json");
    for (const [text, words] of [["x".repeat(3_000_000), "at most 1 MiB"], ["\u0001😀".repeat(50_000), "not progress"]]) {
      writeFileSync(path, text);
      await load(own, path);
      await own.shows(words);
    }
    await own.choose("Save a copy");
    await own.shows("no progress to save");
  });

  test(`${host}: two tabs each keep their place, and neither undoes the other's answers`, async (t) => {
    const linkTo = await start(t);
    const first = await phoneAt(t, browser, linkTo("lesson=powers"));
    const second = await first.anotherTab(linkTo("lesson=brackets").replace(`code=${CODE}&`, ""));
    await first.shows("slide 1 of");
    await goOnTo(second, "What happens next?");
    await answerOneQuestion(first);
    await answerOneQuestion(second);
    await first.touch(first.page.getByRole("link", { name: "Course map" }));
    await first.page.evaluate(() => dispatchEvent(new Event("focus")));
    for (const title of ["Powers", "Brackets"]) await first.button(new RegExp(`^${title} begun`)).waitFor();
    await second.isAt("lesson=brackets");

    first.page.on("dialog", (dialog) => dialog.accept());
    await first.choose("Clear it");
    await first.button(/^Brackets not begun/).waitFor();
    await second.shows("slide 1 of");
  });

  test(`${host}: where storage is blocked the page works, keeps saying so, and can still save a copy`, async (t) => {
    const block = () => {
      for (const name of ["localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, { get: () => { throw new DOMException("blocked", "SecurityError"); } });
      }
    };
    const prepare = (context) => context.addInitScript(block);
    const own = await phoneAt(t, browser, (await start(t))(), { prepare });
    await own.shows("not storing your progress");
    await own.touch(own.page.getByRole("link", { name: /The course/ }));
    await own.touch(own.button(/^Start the lesson/));
    await own.touch(own.button("Go on"));
    await own.shows("slide 2 of");
    await own.shows("not storing your progress");
    await look(own, "blocked");
    const download = own.page.waitForEvent("download");
    await own.touch(own.button("Save it to a file"));
    assert.match(readFileSync(await (await download).path(), "utf8"), /notations/);
  });
}
