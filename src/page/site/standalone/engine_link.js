// The link to a session that runs in this page. It stands where `link.js` does in the served page.

import { hrefOf } from "../address.js";
import { outbox } from "../outbox.js";
import { tell } from "../paint/view.js";
import { load, newEngine } from "./engine.js";

/** @typedef {import("engine:bindings").Engine} Engine */

const CANNOT_START =
  "shunt cannot start here. It needs a browser of 2023 or later, with WebAssembly allowed. " +
  "If this is a preview, download the file and open that.";

export class EngineLink {
  /** @type {Engine | undefined} */
  engine;
  isWanted = true;
  /** The number of the last act that the engine was given. */
  sent = 0;
  /** How many engines have broken since one last showed a screen. */
  faults = 0;
  timer = 0;

  /** @param {LinkUser} user */
  constructor(user) {
    this.user = user;
    // A phone may close a page that is hidden, and tell it nothing more.
    const saveDraft = () => this.use((engine) => engine.save_draft());
    document.addEventListener("visibilitychange", saveDraft);
    addEventListener("pagehide", saveDraft);
  }

  get isUp() {
    return !!this.engine;
  }

  async open() {
    this.close();
    const { size, reduces_motion } = this.user.hello();
    try {
      await load();
      this.engine = newEngine(reduces_motion);
    } catch (error) {
      console.error(error);
      this.user.ended({ why: "refused", words: CANNOT_START });
      return;
    }
    this.sent = 0;
    this.user.welcomed({ ticket: "", is_new: true, asks_name: false, done: 0 });
    this.give([{ resize: size }, ...this.newActs()]);
  }

  close() {
    clearTimeout(this.timer);
    this.engine = undefined;
  }

  /** @param {FromPage} message */
  send(message) {
    this.give([message]);
  }

  flush() {
    if (this.isUp) this.give(this.newActs());
  }

  newActs() {
    const acts = outbox.takeAfter(this.sent);
    this.sent = acts.at(-1)?.number ?? this.sent;
    return acts.map((act) => ({ act }));
  }

  /** @param {FromPage[]} messages */
  give(messages) {
    this.use((engine) => {
      for (const message of messages) engine.receive(JSON.stringify(message));
    });
  }

  /**
   * Does something with the engine, and brings the page up to date.
   * @param {(engine: Engine) => void} job
   */
  use(job) {
    const { engine } = this;
    if (!engine) return;
    clearTimeout(this.timer);
    try {
      job(engine);
      this.deliver(engine.messages_to_store());
      this.deliver(engine.update());
      const wait = engine.milliseconds_to_tick();
      if (wait !== undefined) this.timer = setTimeout(() => this.use((it) => it.tick()), Math.ceil(wait));
      this.faults = 0;
    } catch (error) {
      this.recover(error);
    }
  }

  /** @param {string[]} texts */
  deliver(texts) {
    for (const text of texts) {
      /** @type {ToPage} */
      const message = JSON.parse(text);
      if (message.done === undefined) {
        this.user.receive(message);
      } else {
        outbox.acknowledge(message.done);
        this.user.acknowledged(message.done);
      }
    }
  }

  /**
   * After a panic, a new engine opens the same screen. If that breaks too, one more tries the start screen.
   * @param {unknown} error
   */
  recover(error) {
    console.error(error);
    this.close();
    this.faults += 1;
    // To do the same again would only break it again.
    outbox.forgetVisit();
    if (this.faults > 2) {
      tell([]);
      this.user.ended({ why: "refused", words: `A fault in shunt has stopped it. The menu can still save your progress. ${error}` });
      return;
    }
    if (this.faults === 2) history.replaceState(null, "", hrefOf(""));
    tell("A fault in shunt made it start again. Your progress is safe, but your last step may not have been taken.");
    this.open();
  }
}
