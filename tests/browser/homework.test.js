// A lesson that is set as homework, and handed in from a phone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";
import { assertFits, look, phone, startBrowser } from "./phone.js";
import { SHUNT, scratchFolder, serve } from "./server.js";
import { goOnTo } from "./student.js";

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

test("a download has the first answers, under the name that is given, even after a reload", async (t) => {
  const own = await phone(t, browser, (await serve(t, ["--headless", "--lesson", LESSON])).port, { reducedMotion: "reduce" });
  await own.shows("Week 3");
  await own.choose("Download my answers");
  await own.shows("no answers of yours");
  await answerTwo(own);
  await own.page.reload();
  await own.shows("Week 3");
  own.page.once("dialog", (dialog) => dialog.accept('=s1, "x"'));
  const download = own.page.waitForEvent("download");
  await own.choose("Download my answers");
  const file = join(scratchFolder(t), (await download).suggestedFilename());
  await (await download).saveAs(file);
  await own.shows("Your 2 first answers are in");
  await look(own, "homework-downloaded");
  assert.deepEqual(grade(file, "answer").map((row) => row.status), ["wrong", "right"]);
  assert.deepEqual(grade(file, "student").map((row) => [row.student, row.score, row.out_of]), [["=s1,  x", 1, 6]]);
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
