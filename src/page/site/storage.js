// What the browser keeps. Whatever it refuses to keep lasts until the page is closed.

import { find } from "./dom.js";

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
    find("#unstored").hidden = browser.refused.size === 0;
  }
}

/**
 * Two courses may share a host, each under a path of its own.
 * @param {string} name
 */
export function keyOf(name) {
  return `shunt ${location.pathname} ${name}`;
}

/** All its tabs share this. */
export const browser = new Store(() => localStorage);
/** This outlasts a reload, but not the tab. */
export const tab = new Store(() => sessionStorage);

/** The secret that makes a seat this browser's. */
export function token() {
  if (!browser.get("token")) browser.set("token", crypto.getRandomValues(new Uint32Array(4)).join("-"));
  return browser.get("token");
}
