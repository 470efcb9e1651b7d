// What the student has done that the server has not acknowledged. Each act is numbered, and kept until it has.

import { isSame } from "./data.js";
import { tab } from "./stored/storage.js";

/** Sent all at once after a break, more might pass the server's limit. */
const MAX_WAITING = 200;

/** @type {{ticket: string, last: number, acts: Act[]}} */
const visit = JSON.parse(tab.get("visit") || '{"ticket": "", "last": 0, "acts": []}');
/** The server may have any act as far as this one, so those must not be changed. */
let lastSent = visit.last;

/** @param {Act} act */
function isUpload({ action }) {
  return !!action && ("upload" in action || "load" in action);
}

/** An upload is too large to keep. After a reload in the middle of one, a new visit starts. */
function store() {
  const acts = visit.acts.filter((act) => !isUpload(act));
  const ticket = acts.length === visit.acts.length ? visit.ticket : "";
  tab.set("visit", JSON.stringify({ ticket, last: visit.last, acts }));
}

/**
 * Whether both only say what one field holds, so that the later makes the earlier needless.
 * @param {Deed} earlier
 * @param {Deed} later
 */
function isMoreTyping(earlier, later) {
  if (earlier.action || later.action) return false;
  return isSame(earlier.topic, later.topic) && earlier.texts?.[0][0] === later.texts?.[0][0];
}

export const outbox = {
  ticket: () => visit.ticket,
  waiting: () => visit.acts,
  isFull: () => visit.acts.filter((act) => !isUpload(act)).length >= MAX_WAITING,

  /** @param {Deed[]} deeds */
  add(...deeds) {
    for (const deed of deeds) {
      const newest = visit.acts.at(-1);
      if (newest && newest.number > lastSent && isMoreTyping(newest, deed)) newest.texts = deed.texts;
      else visit.acts.push({ ...deed, number: ++visit.last });
    }
    store();
  },

  /**
   * Those after this one, which are then taken to have been sent.
   * @param {number} number
   */
  takeAfter(number) {
    lastSent = visit.last;
    return visit.acts.filter((act) => act.number > number);
  },

  /**
   * Says whether that was news.
   * @param {number} number
   */
  acknowledge(number) {
    const count = visit.acts.length;
    visit.acts = visit.acts.filter((act) => act.number > number);
    // A copy of this tab may have used the visit meanwhile.
    visit.last = Math.max(visit.last, number);
    store();
    return visit.acts.length < count;
  },

  /**
   * A new visit is told `first`, and then all that the old one never acknowledged.
   * @param {string} ticket
   * @param {Deed[]} first
   */
  startVisit(ticket, first) {
    const left = visit.acts.filter((act) => !isUpload(act));
    Object.assign(visit, { ticket, last: 0, acts: [] });
    lastSent = 0;
    this.add(...first, ...left);
  },

  /** The next connection starts a new visit, with nothing left over. */
  forgetVisit() {
    Object.assign(visit, { ticket: "", last: 0, acts: [] });
    store();
  },

  /**
   * The newest text that is on its way to a field.
   * @param {Topic} topic
   * @param {number} field
   */
  textFor(topic, field) {
    const texts = visit.acts.filter((act) => isSame(act.topic, topic)).flatMap((act) => act.texts ?? []);
    return texts.findLast(([number]) => number === field)?.[1];
  },

  /** The newest answer that is on its way. */
  answer: () => visit.acts.findLast(({ action }) => action && "answer" in action),
  hasLink: () => visit.acts.some(({ action }) => action && "go" in action),
};
