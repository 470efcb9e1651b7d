// Asks the user for files.

import { find } from "./paint/dom.js";
import { render, tell } from "./paint/view.js";

const picker = /** @type {HTMLInputElement} */ (find("#picker"));

/** @param {(files: File[]) => Promise<void>} use It is not called if they choose none. */
export function pickFiles(use) {
  picker.onchange = async () => {
    const files = [...(picker.files ?? [])];
    try {
      if (files.length > 0) await use(files);
    } catch {
      tell("This browser could not read that file.");
    }
    // Otherwise the same file could not be chosen again once it had been put right.
    picker.value = "";
    render();
  };
  picker.click();
}

/**
 * @param {File[]} files
 * @param {number} most No more bytes than this are read, of all the files together.
 * @returns {Promise<ChosenFile[]>}
 */
export async function bytesOf(files, most) {
  const chosen = [];
  let left = most;
  for (const file of files) {
    const bytes = new Uint8Array(await file.slice(0, left).arrayBuffer());
    chosen.push({ name: file.name, bytes: [...bytes] });
    left -= bytes.length;
  }
  return chosen;
}
