// `npm run build`: writes the static site to dist/.

import { buildSite } from "./lib/site.js";

buildSite();
