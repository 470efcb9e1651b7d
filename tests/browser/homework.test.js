// A lesson that is set as homework, and handed in from a phone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";
import { SITE_URL, website } from "./support/hosts.js";
import { assertFits, look, phone, phoneAt, startBrowser } from "./support/phone.js";
import { SHUNT, scratchFolder, serve } from "./support/server.js";
import { goOnTo } from "./support/student.js";

const browser = await startBrowser();
after(() => browser.close());

const LESSON = join(import.meta.dirname, "../../demos/homework.toml");

function grade(file, by) {
  const lines = execFileSync(SHUNT, ["grade", file, "--by", by, "--format", "json"], { encoding: "utf8", stdio: "pipe" });
  return lines.trim().split("\n").map((line) => JSON.parse(line));
}

async function answer(own, text) {
  await own.fill("Your answer", text);
  await own.tap("Send");
}

/** A wrong first answer that is put right, and then a right one. */
async function answerTwo(own) {
  await goOnTo(own, "What is this in postfix?");
  await answer(own, "abcd+--");
  await answer(own, "ab-c-d+");
  await goOnTo(own, "slide 2 of");
  await answer(own, "abc*-d+");
}

async function downloadAnswers(t, own, name) {
  own.page.once("dialog", (dialog) => dialog.accept(name));
  const download = own.page.waitForEvent("download");
  if (!(await own.button("Download my answers").isVisible())) await own.tap("Menu");
  await own.tap("Download my answers");
  const file = join(scratchFolder(t), (await download).suggestedFilename());
  await (await download).saveAs(file);
  return file;
}

/** The download has the first answers, under the name that is given, even after a reload. */
async function answerAndHandIn(t, own) {
  await own.shows("Week 3");
  await own.choose("Download my answers");
  await own.shows("no answers of yours");
  await answerTwo(own);
  await own.page.reload();
  await own.shows("Week 3");
  const file = await downloadAnswers(t, own, '=s1, "x"');
  await own.shows("Your first answers to 2 questions are in");
  await look(own, "homework-downloaded");
  assert.deepEqual(grade(file, "answer").map((row) => row.status), ["wrong", "right"]);
  assert.deepEqual(grade(file, "student").map((row) => [row.student, row.score, row.out_of]), [["=s1,  x", 1, 6]]);
}

/** Chooses files as a lecturer does. */
async function choose(own, files) {
  const chooser = own.page.waitForEvent("filechooser");
  await own.touch(own.button(/^Choose/));
  await (await chooser).setFiles(files);
}

function toml(name, text) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
}

test("a server's lesson is answered, and the answers are downloaded", async (t) => {
  const { port } = await serve(t, ["--headless", "--lesson", LESSON]);
  await answerAndHandIn(t, await phone(t, browser, port, { reducedMotion: "reduce" }));
});

test("a lecturer's file becomes a link, from which a student's answers are downloaded", async (t) => {
  const lecturer = await phoneAt(t, browser, `${await website(t)}/shunt.html`);
  await lecturer.pick("Your own lesson");
  await look(lecturer, "own-1-empty");
  await choose(lecturer, toml("week3.toml", "[[slide]]\nexpresion = 'a'\n[[slide]]\nexpression = 'a'\nask = 'reslt'"));
  await lecturer.shows("week3.toml, line 2");
  await look(lecturer, "own-2-refused");
  await choose(lecturer, { ...toml("film.mp4", ""), buffer: Buffer.alloc(20_000_000, "a") });
  await lecturer.shows("may have 64 KiB");
  await choose(lecturer, toml("week3.txt", "a + b\n2x + 1"));
  await lecturer.shows("Slide 2 stops at an error");
  await look(lecturer, "own-2-warned");
  await choose(lecturer, LESSON);
  await lecturer.shows("Open Week 3");
  await lecturer.tap("Copy");
  await look(lecturer, "own-3-ready");
  await lecturer.touch(lecturer.page.getByRole("link", { name: "Start" }));
  await lecturer.fill("Expression", "");
  await lecturer.page.keyboard.press("Control+V");
  const link = await lecturer.field("Expression").inputValue();

  const student = await phoneAt(t, browser, link, { reducedMotion: "reduce" });
  await student.shows("not part of shunt's course");
  await look(student, "own-4-opened");
  await answerAndHandIn(t, student);
  assert.equal(student.page.url(), link);
  await student.page.goto(link.slice(0, -30));
  await student.shows("has been cut short");
  await look(student, "own-5-cut");
});

test("a download has only the questions of the lesson as it now stands", async (t) => {
  const slide = (expression, m) => `[[slide]]\nexpression = '${expression}'\nto = 'value'\nvalues = 'm=${m}'\nask = 'result'\nuntil = 'question'\n`;
  const own = await phoneAt(t, browser, SITE_URL);
  async function open(text) {
    await own.page.goto(`${SITE_URL}#lesson-file`);
    await choose(own, toml("week.toml", text));
    await own.shows("A link for your students");
    await own.pick("Open");
  }
  await open(slide("m + 4", 3) + slide("m * 2", 3));
  await answer(own, "7");
  await goOnTo(own, "slide 2 of");
  await answer(own, "6");
  await open(slide("m + 4", 5) + slide("m - 1", 5));
  await own.shows("slide 2 of");
  await answer(own, "4");
  await own.choose("Previous slide");
  await answer(own, "9");
  await own.page.reload();
  await own.shows("hand that file in");
  await look(own, "own-7-ending");
  const rows = grade(await downloadAnswers(t, own, "s1"), "answer");
  assert.deepEqual(rows.map((row) => [row.answer, row.status]), [["9", "right"], ["4", "right"]]);
});

test("a stranger's lesson stays text, and a link to a file says where it works", async (t) => {
  const html = "<img src=x onerror=alert(1)><b id=planted>[a](javascript:alert(2))</script>";
  const keys = (...names) => names.map((name) => `${name} = '${html}'\n`).join("");
  const lesson = `${keys("title", "introduction", "summary")}[[slide]]\n${keys("title", "text")}[[slide]]\n${keys("expression", "note")}`;
  const own = await phoneAt(t, browser, `${SITE_URL}#lesson-file`);
  await choose(own, toml("odd.toml", lesson));
  await own.shows("Nobody else can open it");
  await look(own, "own-6-from-file");
  await own.pick("Open");
  for (const words of ["Go on", "slide 1 of", "slide 2 of"]) {
    await goOnTo(own, words);
    await own.shows(html);
    assert.equal(await own.page.locator("#planted, img, a[href^=javascript]").count(), 0);
  }
});

test("a server with a file of results asks for a name, and takes the first answers", async (t) => {
  const file = join(scratchFolder(t), "answers.csv");
  const server = await serve(t, ["--headless", "--lesson", LESSON, "--results", file]);
  const own = await phone(t, browser, server.port, { reducedMotion: "reduce" });
  await own.field("Your name").waitFor();
  await look(own, "homework-name");
  await own.join("s2");
  await own.shows("go to your teacher");
  await assertFits(own);
  await look(own, "homework-begun");
  await answerTwo(own);
  assert.deepEqual(grade(file, "student").map((row) => [row.student, row.score, row.out_of]), [["s2", 1, 6]]);
});
