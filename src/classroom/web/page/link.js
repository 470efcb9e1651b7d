// The connection to the server. When it is lost, it comes back by itself.

import { FILES, keep, keepLoaded, recall, save, toLoad } from "./progress.js";

/** Cuts text into pieces that each fit a message. A control character would take six bytes, and is never progress. */
const pieces = (/** @type {string} */ text) => text.replace(/\p{Cc}/gu, "\n").match(/.{1,4000}/gsu) ?? [];

export class Link {
  /** @type {WebSocket | undefined} */
  socket;
  /** Whether a frame has come over this socket. */
  isUp = false;
  isWanted = false;
  sent = 0;
  done = 0;
  tries = 0;
  timer = 0;

  /** @param {LinkUser} user */
  constructor(user) {
    this.user = user;
    const check = () => this.isWanted && !document.hidden && (this.isUp ? this.act(null) : this.open());
    addEventListener("online", check);
    document.addEventListener("visibilitychange", check);
    addEventListener("offline", () => this.isWanted && this.lose());
  }

  /** There is only ever one thing to wait for. @param {number} seconds @param {() => void} then */
  after(seconds, then) {
    clearTimeout(this.timer);
    this.timer = setTimeout(then, 1000 * seconds);
  }

  open() {
    this.close();
    const socket = new WebSocket(new URL("socket", location.href).href.replace("http", "ws"));
    [this.socket, this.isWanted, this.sent, this.done] = [socket, true, 0, 0];
    socket.onopen = () => this.send({ hello: this.user.hello() });
    socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    socket.onclose = () => this.lose();
    this.after(10, () => this.lose());
  }

  close() {
    clearTimeout(this.timer);
    if (this.socket) this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket?.close();
    this.isUp = this.isWanted = false;
  }

  async lose() {
    this.close();
    this.isWanted = true;
    // A whole class must not try again at the same instant.
    this.after(Math.min(this.tries++, 4) + Math.random(), () => this.open());
    this.user.away(false);
    // A WebSocket does not say why it was refused.
    const reply = await fetch(".", { method: "HEAD" }).catch(() => undefined);
    if (reply?.status === 503 && this.isWanted && !this.isUp) this.user.away(true);
  }

  /** @param {FromPage} message */
  send(message) {
    this.socket?.send(JSON.stringify(message));
  }

  /** While the link is down, nothing is sent, then or later. @param {Action | null} action */
  act(action) {
    if (!this.isUp) return;
    if (this.sent === this.done) this.after(4, () => this.lose());
    this.send({ act: { number: ++this.sent, topic: this.user.topic(), action } });
  }

  /** @param {ToPage} message */
  receive({ welcome, loaded, save: lines, view, done, end }) {
    if (welcome) {
      keep("ticket", welcome);
      keep("saved", "0");
      for (const file of FILES) for (const text of pieces(recall(file))) this.send({ progress: { file, text } });
      toLoad.forEach((whole, file) => pieces(whole || "\n").forEach((text) => this.send({ load: { file, text } })));
      return this.send({ start: null });
    }
    if (end) {
      this.close();
      this.user.end(end);
      return end.why === "stopped" && this.lose();
    }
    if (loaded) keepLoaded(loaded);
    if (lines) save(lines);
    this.done = done ?? this.done;
    if (this.sent === this.done) this.after(10, () => this.act(null));
    else this.after(4, () => this.lose());
    if (done === this.sent) this.user.caughtUp();
    if (view) {
      const isBack = !this.isUp;
      [this.isUp, this.tries] = [true, 0];
      this.user.show(view, isBack);
    }
  }
}
