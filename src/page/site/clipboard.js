// Copies text. A classroom's link is plain HTTP, where browsers keep their clipboard's API from a page.

import { make } from "./paint/dom.js";

/**
 * Says whether it worked.
 * @param {string} text
 */
export function copy(text) {
  const focused = document.activeElement;
  const holder = /** @type {HTMLTextAreaElement} */ (make("textarea", { class: "unseen", readonly: true }, text));
  document.body.append(holder);
  holder.focus({ preventScroll: true });
  holder.setSelectionRange(0, text.length);
  const isCopied = document.execCommand("copy");
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return isCopied;
}
