// Unpacks the WebAssembly build of shunt, and starts it.

import initialise, { Engine, __wbg_reset_state as resetMemory } from "engine:bindings";
import { find } from "../paint/dom.js";

/** @type {Promise<unknown> | undefined} */
let loading;
let isMemoryUsed = false;

/** The page holds it gzipped, and then in base64. */
async function unpack() {
  const holder = find("#engine");
  const text = atob(holder.textContent ?? "");
  holder.remove();
  const gzipped = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) gzipped[place] = text.charCodeAt(place);
  const stream = new Response(gzipped).body?.pipeThrough(new DecompressionStream("gzip"));
  return initialise({ module_or_path: new Response(stream, { headers: { "Content-Type": "application/wasm" } }) });
}

export function load() {
  loading ??= unpack();
  return loading;
}

/**
 * Each engine gets a fresh memory, since a panic leaves the last one's in disorder.
 * @param {boolean} reducesMotion
 */
export function newEngine(reducesMotion) {
  if (isMemoryUsed) resetMemory();
  isMemoryUsed = true;
  return new Engine(reducesMotion, crypto.getRandomValues(new BigUint64Array(1))[0]);
}
