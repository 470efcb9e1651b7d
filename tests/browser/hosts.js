// The two ways to reach the page alone. A test that loops over these runs against both.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CODE, serve } from "./server.js";

/** `scripts/site` builds it. */
export const SITE = process.env.SITE ?? join(import.meta.dirname, "../../target/site/index.html");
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
