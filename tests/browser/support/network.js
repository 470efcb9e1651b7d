// A stretch of bad network on loopback, in front of a port.
import { once } from "node:events";
import { connect, createServer } from "node:net";

/** The length of the WebSocket frame that some bytes from a browser start with, if they hold all of it. */
function frameLength(bytes) {
  if (bytes.length < 6) return 0;
  const short = bytes[1] & 0x7f;
  // A frame has two bytes, two more for a long length, and four of its mask. No message is long enough for more.
  const length = short === 126 ? 8 + bytes.readUInt16BE(2) : 6 + short;
  return length <= bytes.length ? length : 0;
}

export async function network(t, port) {
  const sockets = new Set();
  /** What is held up, in the order that it came. */
  let held;
  const wifi = {
    /** How many times each of the page's messages is to arrive. */
    copies: () => 1,
    /** What is done to the head of each request. */
    rewrite: (head) => head,
    /** The milliseconds that a WebSocket takes to open. */
    delay: 0,
    isDead: false,
    /** Nothing gets through, and neither end is told. */
    stall: () => (held ??= []),
    /** All that was held up arrives. */
    flow() {
      const waiting = held ?? [];
      held = undefined;
      for (const deliver of waiting) deliver();
    },
    /** All that was held up is lost, and every connection with it. */
    cut() {
      held = undefined;
      for (const socket of sockets) socket.destroy();
      sockets.clear();
    },
  };
  const pass = (deliver) => (held ? held.push(deliver) : deliver());

  const listener = createServer((near) => {
    if (wifi.isDead) return near.destroy();
    const far = connect(port, "127.0.0.1");
    for (const socket of [near, far]) sockets.add(socket.setNoDelay().on("error", () => {}));
    near.on("close", () => pass(() => far.end()));
    far.on("close", () => pass(() => near.end()));
    far.on("data", (bytes) => pass(() => near.write(bytes)));
    near.once("data", (first) => {
      const head = wifi.rewrite(first.toString("latin1"));
      const isSocket = /upgrade: websocket/i.test(head);
      setTimeout(() => pass(() => far.write(head, "latin1")), isSocket ? wifi.delay : 0).unref();
      let unread = Buffer.alloc(0);
      near.on("data", (bytes) => {
        unread = Buffer.concat([unread, bytes]);
        for (let length = frameLength(unread); length > 0; length = frameLength(unread)) {
          const frame = unread.subarray(0, length);
          unread = unread.subarray(length);
          for (let copies = wifi.copies(); copies > 0; copies--) pass(() => far.write(frame));
        }
      });
    });
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  t.after(() => (listener.close(), wifi.cut()));
  wifi.port = listener.address().port;
  return wifi;
}
