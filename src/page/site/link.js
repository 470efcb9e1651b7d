// The connection to the server. When it is lost, it comes back by itself, and sends again what may not have arrived.

import { outbox } from "./outbox.js";

/** The seconds that each try may take. A dead one must give way soon, but a slow one must get through in the end. */
const SECONDS_TO_CONNECT = [6, 20, 6, 6, 60];
const SECONDS_TO_ACKNOWLEDGE = 4;
const SECONDS_BETWEEN_PINGS = 10;

/**
 * A WebSocket does not say why it was refused, so this asks.
 * @returns {Promise<ServerStatus | "full" | "down">}
 */
export async function askServer() {
  try {
    const reply = await fetch(`status?${location.origin}`, { signal: AbortSignal.timeout(20_000) });
    return reply.status === 503 ? "full" : await reply.json();
  } catch {
    return "down";
  }
}

export class Link {
  /** @type {WebSocket | undefined} */
  socket;
  /** Whether it is to keep trying. */
  isWanted = false;
  /** Whether the server has let this socket in. */
  isUp = false;
  /** Whether the server owes an acknowledgement. */
  isWaiting = false;
  /** The number of the last act that went over this socket. */
  sent = 0;
  tries = 0;
  openedAt = 0;
  /** A link that was slow to connect is given longer to acknowledge. */
  patience = SECONDS_TO_ACKNOWLEDGE;
  timer = 0;

  /** @param {LinkUser} user */
  constructor(user) {
    this.user = user;
    addEventListener("online", () => this.check());
    addEventListener("pageshow", (event) => event.persisted && this.check());
    document.addEventListener("visibilitychange", () => this.check());
    addEventListener("offline", () => this.isWanted && this.lose());
  }

  /** After a sleep or a change of network, there is no need to wait for a timer. */
  check() {
    if (!this.isWanted || document.hidden) return;
    if (this.isUp) this.ping();
    else this.open();
  }

  /**
   * There is only ever one thing to wait for.
   * @param {number} seconds
   * @param {() => void} then
   */
  after(seconds, then) {
    clearTimeout(this.timer);
    this.timer = setTimeout(then, 1000 * seconds);
  }

  open() {
    this.close();
    this.isWanted = true;
    this.openedAt = performance.now();
    this.socket = new WebSocket(new URL("socket", location.href).href.replace("http", "ws"));
    this.socket.onopen = () => this.send({ hello: this.user.hello() });
    this.socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    this.socket.onclose = () => this.lose();
    this.after(SECONDS_TO_CONNECT[this.tries % SECONDS_TO_CONNECT.length], () => this.lose());
  }

  close() {
    clearTimeout(this.timer);
    if (this.socket) this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket?.close();
    this.isUp = this.isWanted = this.isWaiting = false;
  }

  async lose() {
    this.close();
    this.isWanted = true;
    // A whole class must not try again at the same instant.
    this.after(Math.min(this.tries++, 3) + Math.random(), () => this.open());
    this.user.lost();
    const status = await askServer();
    if (this.isWanted && !this.isUp) this.user.lost(status);
  }

  /** @param {FromPage} message */
  send(message) {
    this.socket?.send(JSON.stringify(message));
  }

  /** Sends whatever is new in the outbox, if it can. */
  flush() {
    if (!this.isUp) return;
    for (const act of outbox.takeAfter(this.sent)) {
      this.send({ act });
      this.sent = act.number;
      this.expectAcknowledgement();
    }
  }

  ping() {
    this.send({ ping: null });
    this.expectAcknowledgement();
  }

  expectAcknowledgement() {
    if (!this.isWaiting) this.after(this.patience, () => this.lose());
    this.isWaiting = true;
  }

  /** @param {ToPage} message */
  receive(message) {
    if (message.welcome) this.comeIn(message.welcome);
    else if (message.end) this.leave(message.end);
    else if (message.done !== undefined) this.acknowledge(message.done);
    else this.user.receive(message);
  }

  /** @param {Welcome} welcome */
  comeIn(welcome) {
    if (this.isUp) return;
    this.patience = Math.max(SECONDS_TO_ACKNOWLEDGE, (2 * (performance.now() - this.openedAt)) / 1000);
    this.isUp = true;
    this.sent = this.tries = 0;
    if (!welcome.is_new) outbox.acknowledge(welcome.done);
    this.user.welcomed(welcome);
    this.flush();
    this.ping();
  }

  /** @param {number} number */
  acknowledge(number) {
    const isNews = outbox.acknowledge(number);
    if (outbox.waiting().length === 0) {
      this.isWaiting = false;
      this.after(SECONDS_BETWEEN_PINGS, () => this.ping());
    } else if (isNews) {
      this.after(this.patience, () => this.lose());
    }
    this.user.acknowledged(number);
  }

  /** @param {Farewell} farewell */
  leave(farewell) {
    if (farewell.why === "stopped") {
      this.lose();
    } else {
      this.close();
      this.user.ended(farewell);
    }
  }
}
