// Phones on a bad network. What the page says must be true, whatever the network does.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { network } from "./support/network.js";
import { look, phone, startBrowser, student } from "./support/phone.js";
import { NEXT, lecture, scratchFolder, serve, until } from "./support/server.js";
import { option } from "./support/student.js";

const browser = await startBrowser();
after(() => browser.close());

async function classOverWifi(t, options = []) {
  const teacher = await lecture(t, ["6 / (5 - 2)", ...options]);
  const wifi = await network(t, teacher.port);
  return { teacher, wifi, ann: await student(t, browser, wifi.port, "ann") };
}

/** Runs in the page. Notes the text in the field at every instant at which the page calls it sent. */
function noteClaims() {
  window.claims = [];
  const note = () => {
    const text = document.querySelector("textarea")?.value.trim();
    if (document.querySelector(".receipt") && window.claims.at(-1) !== text) window.claims.push(text);
  };
  new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
  addEventListener("input", note);
}

test("what the page calls sent is what the results hold, through stalls, drops and repeats", async (t) => {
  const results = join(scratchFolder(t), "results.csv");
  const { teacher, wifi, ann } = await classOverWifi(t, ["--results", results]);
  await ann.page.evaluate(noteClaims);
  let count = 0;
  // Each is what befalls a second answer, and whether that then arrives before the reveal.
  const troubles = [
    { begin: () => (wifi.copies = () => 3), arrives: true },
    { begin: wifi.stall, end: wifi.flow, arrives: true },
    { begin: wifi.stall, end: wifi.cut, arrives: true },
    { begin: () => (wifi.copies = () => (count++ === 0 ? 0 : 2)), arrives: true },
    { begin: () => (wifi.copies = () => 0), arrives: false },
    { begin: wifi.stall, arrives: false },
  ];
  const expected = [];
  for (const [place, { begin, end, arrives }] of troubles.entries()) {
    const [first, second] = [`6 5 ${place} / -`, `6 5 ${place} - /`];
    teacher.press("o");
    await ann.fill("Your answer", first);
    await ann.tap("Send");
    await ann.shows("Sent.");
    begin();
    await ann.field("Your answer").fill(second);
    await ann.touch(ann.button("Send"));
    if (end || !arrives) {
      assert.doesNotMatch(await ann.text(), /Sent\./);
      await ann.shows("Sending… Your answer has not arrived");
      if (place === 1) await look(ann, "sending");
    }
    end?.();
    if (arrives) await ann.shows("Sent.");
    teacher.press("\r");
    await teacher.shows("1 answer.");
    wifi.copies = () => 1;
    wifi.flow();
    await ann.shows(arrives ? `You answered ${second}` : "too late to change");
    expected.push(arrives ? second : first);
    assert.deepEqual(await ann.page.evaluate(() => window.claims.splice(0)), arrives ? [first, second] : [first]);
    teacher.press(NEXT);
    await ann.shows("Following");
  }
  teacher.press("qq");
  await ann.shows("ended the class");
  assert.deepEqual(readFileSync(results, "utf8").match(/(?<=,ann,)[^,]*/g), expected);
});

test("a vote that is made in a stall says that it is being sent, and is, even after a reload", async (t) => {
  const { teacher, wifi, ann } = await classOverWifi(t);
  teacher.press("r");
  await ann.touch(option(ann, "A"));
  await ann.shows("You chose A");
  wifi.stall();
  await ann.touch(option(ann, "B"));
  await ann.shows("Sending your answer");
  assert.doesNotMatch(await ann.text(), /It is in/);
  await ann.shows("Not connected");
  await look(ann, "vote-away");
  wifi.isDead = true;
  wifi.cut();
  await ann.page.goto("about:blank");
  wifi.isDead = false;
  await ann.page.goBack();
  await ann.shows("You chose B. It is in");
});

test("an answer that is finished offline is diagnosed whole, and is not counted", async (t) => {
  const { teacher, wifi, ann } = await classOverWifi(t);
  teacher.press("o");
  await ann.fill("Your answer", "6 5");
  wifi.stall();
  await ann.field("Your answer").fill("6 5 2 - /");
  await ann.shows("Not connected");
  teacher.press("\r");
  await teacher.shows("0 answers");
  wifi.cut();
  await ann.shows("This was not sent, so it is not counted");
  await ann.shows("✓ Right");
  await look(ann, "finished-offline");
});

test("a phone that is offline when the class ends has its score and its next lesson", async (t) => {
  const { teacher, wifi, ann } = await classOverWifi(t);
  teacher.press("o");
  await ann.fill("Your answer", "6 5 / 2 -");
  await ann.tap("Send");
  teacher.press("\r");
  await ann.shows("Not quite");
  wifi.isDead = true;
  wifi.cut();
  teacher.press("qq");
  await ann.shows("You had 0 of 1 right");
  await ann.shows("Next: the lesson Brackets");
  await look(ann, "ended-offline");
});

test("a phone with no score yet stops saying that it follows a class which it cannot reach", async (t) => {
  const { wifi, ann } = await classOverWifi(t);
  wifi.isDead = true;
  wifi.cut();
  await ann.shows("The class may have ended");
  await ann.lacks("Following");
  wifi.isDead = false;
  await ann.shows("Following");
});

test("taps and keys in a stall are each acted on once, afterwards", async (t) => {
  const wifi = await network(t, (await serve(t, ["--headless"])).port);
  const own = await phone(t, browser, wifi.port);
  await own.tap("Watch it");
  wifi.stall();
  wifi.copies = () => 2;
  await own.touch(own.button("Step"));
  await own.page.keyboard.press("ArrowRight");
  await own.shows("Not connected. Trying again. What you have done is kept");
  await own.touch(own.button("Step"));
  wifi.flow();
  await own.shows("step 3 of");
  await own.lacks("Not connected");
});

test("what is typed outlasts a restart of the server", async (t) => {
  const server = await serve(t, ["--headless"]);
  const own = await phone(t, browser, server.port);
  await own.fill("Expression", "p - q");
  await server.stop();
  await own.shows("Not connected");
  await serve(t, ["--headless"], { port: server.port });
  await own.lacks("Not connected");
  await own.tap("Watch it");
  await own.isAt("expr=p%20-%20q");
});

test("a page gets in over a link that takes 15 seconds to open", async (t) => {
  const wifi = await network(t, (await serve(t, ["--headless"])).port);
  wifi.delay = 15_000;
  const own = await phone(t, browser, wifi.port);
  await sleep(15_000);
  await own.shows("The course");
});

test("behind a proxy that hides its name, the page says that its origin was refused", async (t) => {
  const server = await serve(t, ["--headless"]);
  const wifi = await network(t, server.port);
  wifi.rewrite = (head) => head.replace(/^host: .*$/im, `Host: 127.0.0.1:${server.port}`);
  const own = await phone(t, browser, wifi.port);
  await own.shows(`refused this page's origin, http://class.test:${wifi.port}`);
  await look(own, "origin");

  await server.stop();
  await serve(t, ["--headless", "--url", `http://class.test:${wifi.port}`], { port: server.port });
  await until(async () => (await own.text()).includes("The course"), own.text);
});
