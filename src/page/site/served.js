// Starts the page that a server gives. `standalone/start.js` starts the one with no server.

import * as address from "./address.js";
import { askForCode, join, useLink } from "./connection.js";
import { Link } from "./link.js";
import "./main.js";
import { browser } from "./stored/storage.js";
import { state } from "./paint/view.js";

useLink(Link);
state.code = address.read().code || browser.get("code");
// In another class, the name is shown before it is used.
if (state.code === browser.get("code")) state.name = browser.get("name");
if (state.code) join({});
else askForCode("");
