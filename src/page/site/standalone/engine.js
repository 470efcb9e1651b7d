// Unpacks the WebAssembly build of shunt, and starts it.

import initialise, { Engine, __wbg_reset_state as resetMemory } from "engine:bindings";
import gzipped from "engine:gzipped";

/** @type {Promise<unknown> | undefined} */
let loading;
let isMemoryUsed = false;

async function unpack() {
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return initialise({ module_or_path: await new Response(stream).arrayBuffer() });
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
