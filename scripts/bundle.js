// Joins the page's files and the engine into one HTML file: `node bundle.js BINDINGS_FOLDER OUTPUT`.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MAX_BYTES = 1_600_000;
const SITE = resolve(import.meta.dirname, "../src/page/site");

/**
 * @param {string} name
 * @param {import("esbuild").BuildOptions} options
 */
function bundle(name, options) {
  const { outputFiles } = buildSync({ ...options, entryPoints: [join(SITE, name)], bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

/** @param {string} bindings The folder that wasm-bindgen wrote. */
function bundleScript(bindings) {
  const alias = { "engine:bindings": join(bindings, "shunt.js") };
  return bundle("standalone/start.js", { format: "esm", target: "es2022", alias });
}

/** @param {string} bindings */
function packEngine(bindings) {
  return gzipSync(readFileSync(join(bindings, "shunt_bg.wasm")), { level: 9 }).toString("base64");
}

/**
 * It lets the page use this script and this style, and fetch nothing.
 * @param {string} script
 * @param {string} style
 */
function securityPolicy(script, style) {
  const [scriptHash, styleHash] = [script, style].map((text) => createHash("sha256").update(text).digest("base64"));
  return (
    `default-src 'none'; script-src 'sha256-${scriptHash}' 'wasm-unsafe-eval'; style-src 'sha256-${styleHash}'; ` +
    "img-src data:; base-uri 'none'; form-action 'none'"
  );
}

/**
 * The served page, with all that it links to put inside it.
 * @param {string} script
 * @param {string} style
 * @param {string} engine
 */
function wholePage(script, style, engine) {
  const icon = readFileSync(join(SITE, "icon.svg"), "base64");
  const changes = [
    ['<html lang="en">', '<html lang="en" data-standalone>'],
    ["<title>", `<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script, style)}">\n    <title>`],
    ['href="icon.svg"', `href="data:image/svg+xml;base64,${icon}"`],
    ['<link rel="stylesheet" href="page.css">', `<style>${style}</style>`],
    ['    <script type="module" src="served.js"></script>\n', ""],
    // These come last, so that a slow download has something to show.
    ["</body>", `  <script type="text/plain" id="engine">${engine}</script>\n    <script type="module">${script}</script>\n  </body>`],
  ];
  let page = readFileSync(join(SITE, "index.html"), "utf8");
  for (const [served, standalone] of changes) {
    if (!page.includes(served)) throw new Error(`index.html no longer has ${served}`);
    // A function keeps `$` from having a meaning.
    page = page.replace(served, () => standalone);
  }
  return page;
}

const [bindings, output] = process.argv.slice(2);
const page = wholePage(bundleScript(resolve(bindings)), bundle("page.css", {}), packEngine(bindings));
const bytes = Buffer.byteLength(page);
// A host that named the wrong encoding would change the script, and the security policy would then refuse it.
if (bytes !== page.length) throw new Error("the page has a character that is not ASCII");
if (bytes > MAX_BYTES) throw new Error(`the page has ${bytes} bytes, and the limit is ${MAX_BYTES}`);
writeFileSync(output, page);
console.log(`${output} has ${bytes.toLocaleString("en")} bytes.`);
