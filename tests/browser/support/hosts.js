// The two ways to reach the page alone. A test that loops over these runs against both.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CODE, serve } from "./server.js";

/** `scripts/site` builds it. */
export const SITE = process.env.SITE ?? join(import.meta.dirname, "../../../target/site/index.html");
export const SITE_URL = pathToFileURL(SITE).href;

/** Each starts what it needs, and gives a function from an address to its link. */
export const HOSTS = {
  async served(t) {
    const { port } = await serve(t, ["--headless"]);
    return (address = "") => `http://class.test:${port}/#code=${CODE}${address && `&${address}`}`;
  },
  async file() {
    return (address = "") => SITE_URL + (address && `#${address}`);
  },
};

/** A static host with the single file at /shunt.html, and any other pages. It gives its address. */
export async function website(t, pages = {}) {
  const files = { "/shunt.html": readFileSync(SITE), ...pages };
  const server = createServer((request, reply) => {
    reply.writeHead(request.url in files ? 200 : 404, { "Content-Type": "text/html", Connection: "close" });
    reply.end(files[request.url]);
  });
  t.after(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://class.test:${server.address().port}`;
}
