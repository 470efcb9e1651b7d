// Three browsers behind one small interface. Each clicks and types as a person does, in a narrow window.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { CHROMIUM, pathOf } from "./phone.js";
import { scratchFolder, until } from "./server.js";

const WINDOW = { width: 360, height: 680 };

/** Playwright cannot drive a stock Firefox. */
async function driveWithPuppeteer(t, options) {
  const browser = await puppeteer.launch({ ...options, defaultViewport: WINDOW });
  t.after(() => browser.close());
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    open: (url) => page.goto(url),
    evaluate: (job, argument) => page.evaluate(job, argument),
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    async paste() {
      await page.keyboard.down("Control");
      await page.keyboard.press("v");
      await page.keyboard.up("Control");
    },
    back: () => page.evaluate(() => history.back()),
    reload: () => page.reload(),
    picture: () => page.screenshot(),
  };
}

async function listenOnLoopback(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

/** WebKit cannot be told where a host is, so it is given a proxy that takes every request to one port. */
function proxyTo(t, port) {
  const proxy = createServer((near) => {
    near.once("data", (head) => {
      const far = connect(port, "127.0.0.1");
      far.write(head.toString().replace(/ \w+:\/\/[^/]+/, " "));
      near.on("error", () => far.destroy()).pipe(far.on("error", () => near.destroy())).pipe(near);
    });
  });
  t.after(() => proxy.close());
  return listenOnLoopback(proxy);
}

/** Debian's WebKit speaks only WebDriver, and needs a display. */
async function startWebKitDriver(t) {
  const probe = createServer();
  const port = await listenOnLoopback(probe);
  await once(probe.close(), "close");
  const env = { PATH: process.env.PATH, HOME: scratchFolder(t), NO_AT_BRIDGE: "1" };
  const words = ["300", "xvfb-run", "--auto-servernum", "dbus-run-session", "WebKitWebDriver", `--port=${port}`];
  const driver = spawn("timeout", words, { env, stdio: "ignore" });
  // `timeout` passes this on to all that it has started.
  t.after(() => driver.kill());
  const url = `http://127.0.0.1:${port}`;
  await until(() => fetch(`${url}/status`).catch(() => false), () => "WebKitWebDriver never answered");
  return async (path, body) => {
    const reply = await fetch(url + path, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
}

async function driveWebKit(t, port) {
  const request = await startWebKitDriver(t);
  const proxy = port && { proxyType: "manual", httpProxy: `127.0.0.1:${await proxyTo(t, port)}` };
  const { sessionId, capabilities } = await request("/session", { capabilities: { alwaysMatch: { proxy } } });
  const ask = (command, body) => request(`/session/${sessionId}/${command}`, body);
  const press = (...keys) => [...keys.map((value) => ({ type: "keyDown", value })), ...keys.map((value) => ({ type: "keyUp", value }))];
  const useKeys = (actions) => ask("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  await ask("window/rect", WINDOW);
  return {
    version: capabilities.browserVersion,
    open: (url) => ask("url", { url }),
    evaluate: (job, argument = null) => ask("execute/sync", { script: `return (${job})(arguments[0])`, args: [argument] }),
    click(x, y) {
      const actions = [{ type: "pointerMove", x, y }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
      return ask("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    type: (text) => useKeys([...text].flatMap((key) => press(key))),
    // WebDriver's code for Control.
    paste: () => useKeys(press("\uE009", "v")),
    back: () => ask("back", {}),
    reload: () => ask("refresh", {}),
    picture: async () => Buffer.from(await ask("screenshot"), "base64"),
  };
}

/** Each opens a window in which class.test is this machine, if it is given a port. */
export const ENGINES = {
  // Its sandbox does not run as root.
  Chromium: (t) => driveWithPuppeteer(t, { ...CHROMIUM, args: [...CHROMIUM.args, "--no-sandbox"] }),
  Firefox: (t) => driveWithPuppeteer(t, {
    browser: "firefox",
    executablePath: pathOf("firefox-esr"),
    extraPrefsFirefox: { "network.dns.forceResolve": "127.0.0.1", "network.proxy.type": 0 },
  }),
  WebKit: driveWebKit,
};
