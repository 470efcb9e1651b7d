// Starts the page that has no server. `scripts/site` joins it and all that it imports into one file.

import { join, useLink } from "../connection.js";
import "../main.js";
import { EngineLink } from "./engine_link.js";

useLink(EngineLink);
join({});
