// The main journey, in each of the three engines that phones have: homework, a lesson, and then a lecture.
// The single file has no lecture.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ENGINES } from "./support/engines.js";
import { SITE_URL } from "./support/hosts.js";
import { network } from "./support/network.js";
import { isSettled, misfits, pacer } from "./support/phone.js";
import { CODE, NEXT, lecture, scratchFolder, serve, until } from "./support/server.js";

/** Runs in the page. Scrolls to the control whose words match, and gives its middle if nothing covers that. */
function middleOf(pattern) {
  const controls = [...document.querySelectorAll("button, a, input, textarea")];
  const control = controls.find((it) => new RegExp(pattern).test(it.ariaLabel ?? it.labels?.[0]?.textContent ?? it.textContent));
  if (!control) return null;
  control.scrollIntoView({ block: "nearest", inline: "nearest" });
  const { x, y, width, height } = control.getBoundingClientRect();
  const middle = [Math.round(x + width / 2), Math.round(y + height / 2)];
  return control.contains(document.elementFromPoint(...middle)) ? middle : null;
}

/** Runs in the page. */
function isStageDrawn() {
  const canvas = document.querySelector("canvas");
  return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
}

function studentAt(window, engine) {
  const text = () => window.evaluate(() => document.body.innerText.replace(/\s+/g, " "));
  const pace = pacer();
  const own = {
    shows: (words) => until(async () => (await text()).includes(words), async () => `never saw "${words}" on:\n${await text()}`),
    settle: () => until(() => window.evaluate(isSettled), text),
    /** Gives no time for the server to answer. */
    async click(pattern) {
      let middle;
      await until(async () => (middle = await window.evaluate(middleOf, `^${pattern}`)), async () => `no "${pattern}" on:\n${await text()}`);
      await pace(...middle);
      await window.click(...middle);
    },
    async tap(...patterns) {
      for (const pattern of patterns) await own.click(pattern).then(own.settle);
    },
    async see(words, name) {
      await own.shows(words);
      if (process.env.PICTURES) writeFileSync(join(process.env.PICTURES, `${engine}-${name}.png`), await window.picture());
      assert.deepEqual(await window.evaluate(misfits), [], await text());
    },
  };
  return own;
}

async function doHomework(window, own) {
  await own.see("The course", "1-start");
  await own.tap("Expression");
  await window.evaluate(() => document.activeElement.select());
  await window.type("a-b/c-d");
  await own.tap("Watch it", "Step", "Step");
  await own.see("step 2 of", "2-stage");
  assert.ok(await window.evaluate(isStageDrawn));
  await own.tap("End", "Copy$", "Trace");
  await own.see("(end) a b c / - d -", "3-trace");
  await own.tap("Menu", "Check mine", "Check my postfix", "Your answer");
  await window.paste();
  await own.tap("Send");
  await own.see("✓ Right", "4-checked");
  await window.back();
  await own.shows("Stage");
  await window.back();
  await own.shows("Watch it");
}

async function startLesson(window, own, wordsAfterReload) {
  await own.tap("The course", "Brackets", "Go on");
  while (await window.evaluate(() => !document.querySelector(".option"))) await own.tap("Go on");
  await own.tap(". push -");
  await own.see("✓ Right", "5-lesson");
  await window.reload();
  await own.shows(wordsAfterReload);
  await window.back();
  await own.see("0 of 12 lessons", "6-map");
}

async function attendLecture(own, teacher, wifi) {
  await teacher.shows("1 following");
  teacher.press(NEXT.repeat(4));
  await own.shows("step 4 of");
  teacher.press("a");
  await own.tap(". push -");
  await own.shows("It is in");
  teacher.press("\r");
  await own.see("You were right", "7-chart");
  teacher.press(`${NEXT}o`);
  await own.tap("6$", "5$", "/$", "2$", "-$");
  wifi.stall();
  await own.click("Send");
  await own.shows("Sending");
  wifi.cut();
  await own.see("Your answer is in", "8-sent");
  teacher.press("\rqq");
  await own.shows("The teacher has ended the class");
  await own.see("1 of 2", "9-score");
}

for (const [engine, start] of Object.entries(ENGINES)) {
  test(`${engine}: homework, a lesson and a lecture`, async (t) => {
    const department = await serve(t, ["--headless"]);
    const wifi = await network(t, department.port);
    const window = await start(t, wifi.port);
    const own = studentAt(window, engine);
    const link = `http://class.test:${wifi.port}/#code=${CODE}`;
    t.diagnostic(`${engine} ${window.version}`);
    await window.open(link);
    assert.equal(await window.evaluate(() => isSecureContext), false);
    await doHomework(window, own);
    await startLesson(window, own, "✓ Right");

    await window.open("about:blank");
    await department.stop();
    const results = join(scratchFolder(t), "results.csv");
    const teacher = await lecture(t, ["6 / (5 - 2)", "--results", results], { port: department.port });
    await window.open(link);
    await own.tap("Your name");
    await window.type("ann");
    await own.tap("Join");
    await attendLecture(own, teacher, wifi);
    assert.match(readFileSync(results, "utf8"), /,ann,6 5 \/ 2 -,false,brackets-ignored/);

    await window.open("about:blank");
    await teacher.stop();
    await serve(t, ["--headless"], { port: department.port });
    await window.open(link);
    await own.shows("From slide 3 of 11");
  });

  test(`${engine}: homework and a lesson, in the single file`, async (t) => {
    const window = await start(t);
    const own = studentAt(window, `${engine}-file`);
    await window.open(SITE_URL);
    await doHomework(window, own);
    // The verdict goes with the session, and the mark stays.
    await startLesson(window, own, "slide 3 of 11 ⋯ ✓");
    await window.open("about:blank");
    await window.open(SITE_URL);
    await own.shows("From slide 3 of 11");
  });
}
