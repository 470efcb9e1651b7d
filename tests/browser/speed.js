// The `site` benchmark: the single file against the served page, in Chromium with its processor slowed down.
// `cargo bench -- site` builds both, and runs this.
import { statSync } from "node:fs";
import { HOSTS, SITE } from "./support/hosts.js";
import { SHAPES, startBrowser } from "./support/phone.js";

const SLOWDOWN = 4;
const OPENINGS = 9;
const STEPS = 40;
const EXPRESSION = "3 * (4 - 2 ^ 5) + 6 - (7 + 8) / 9 * 2";

/** Runs in the page, before its script. It notes when the start screen has been drawn. */
function watchForStartScreen() {
  window.firstScreen = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".card")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
}

/** Runs in the page. Times a press of Step until the page has that step laid out, and then waits for the ride to end. */
async function timeOneStep() {
  const place = document.querySelector("#bar small");
  const before = place.textContent;
  const shown = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (place.textContent === before) return;
      observer.disconnect();
      document.body.getBoundingClientRect();
      resolve(performance.now());
    });
    observer.observe(place, { childList: true, characterData: true, subtree: true });
  });
  const start = performance.now();
  document.querySelector("footer .primary").click();
  const milliseconds = (await shown) - start;
  await new Promise((resolve) => setTimeout(resolve, 400));
  return milliseconds;
}

/** Each has a browser of its own, so that nothing is cached. */
async function inNewBrowser(link, job) {
  const browser = await startBrowser();
  try {
    const context = await browser.newContext({ ...SHAPES.upright, isMobile: true, deviceScaleFactor: 2 });
    await context.addInitScript(watchForStartScreen);
    const page = await context.newPage();
    const protocol = await context.newCDPSession(page);
    await protocol.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    await page.goto(link);
    return await job(page);
  } finally {
    await browser.close();
  }
}

async function timeSteps(page) {
  await page.getByText("step 0 of").waitFor();
  const times = [];
  for (let step = 0; step < STEPS; step++) times.push(await page.evaluate(timeOneStep));
  return times;
}

function sorted(times) {
  return times.toSorted((a, b) => a - b);
}

function median(times) {
  return sorted(times)[Math.floor(times.length / 2)];
}

function report(what, aim, { file, served }) {
  const [own, peer] = [median(file), median(served)];
  const longest = sorted(file).at(-1).toFixed(1);
  console.log(`  ${what}: the file ${own.toFixed(1)} ms (at most ${longest}; the aim is ${aim}), served ${peer.toFixed(1)} ms (${(own / peer).toFixed(2)} times)`);
}

const cleanUps = [];
const links = { file: await HOSTS.file(), served: await HOSTS.served({ after: (job) => cleanUps.push(job) }) };
try {
  const openings = { file: [], served: [] };
  const steps = {};
  for (let round = 0; round < OPENINGS; round++) {
    for (const [host, linkTo] of Object.entries(links)) {
      openings[host].push(await inNewBrowser(linkTo(), (page) => page.evaluate(() => window.firstScreen)));
    }
  }
  for (const [host, linkTo] of Object.entries(links)) {
    steps[host] = await inNewBrowser(linkTo(`expr=${encodeURIComponent(EXPRESSION)}`), timeSteps);
  }
  console.log(`  ${statSync(SITE).size} bytes, with the processor slowed ${SLOWDOWN} times`);
  report("first screen", 1000, openings);
  report("a step", 16, steps);
} finally {
  for (const job of cleanUps.reverse()) await job();
}
