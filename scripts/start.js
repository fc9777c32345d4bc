// `npm start`: installs what the page needs, builds it and serves it. Arguments go to the server.

import { buildSite } from "./lib/site.js";

buildSite();
await import("../bin/playground.js");
