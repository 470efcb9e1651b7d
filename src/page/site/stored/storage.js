// What the browser keeps. Whatever it refuses to keep lasts until the page is closed.

import { find } from "../paint/dom.js";
import { isFramed } from "../frame.js";

/** Whether the session is on a server. In the single file, it is in the page itself. */
export const isServed = !("standalone" in document.documentElement.dataset);

if (isFramed) find("#unstored span").textContent = "In this frame, your progress cannot be stored, so it goes when you leave the page.";

class Store {
  /** @type {Map<string, string>} */
  refused = new Map();

  /** @param {() => Storage} area Even to name it may throw. */
  constructor(area) {
    this.area = area;
  }

  /** @param {string} name */
  get(name) {
    try {
      return this.refused.get(name) ?? this.area().getItem(keyOf(name)) ?? "";
    } catch {
      return "";
    }
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  set(name, text) {
    try {
      this.area().setItem(keyOf(name), text);
      this.refused.delete(name);
    } catch {
      this.refused.set(name, text);
    }
    find("#unstored").hidden = isStoring();
  }
}

/**
 * Two servers may share a host, each under a path of its own. The single file's path counts for nothing, since that
 * changes each time the file is downloaded or uploaded again.
 * @param {string} name
 */
export function keyOf(name) {
  return `shunt ${isServed ? location.pathname : "standalone"} ${name}`;
}

/** All its tabs share this. */
export const browser = new Store(() => localStorage);
/** This lasts as long as a session can. One on a server outlasts a reload, but not the tab. */
export const tab = isServed ? new Store(() => sessionStorage) : new Map();

export function isStoring() {
  return browser.refused.size === 0;
}

/** The secret that makes a seat this browser's. */
export function token() {
  if (!browser.get("token")) browser.set("token", crypto.getRandomValues(new Uint32Array(4)).join("-"));
  return browser.get("token");
}
