// Builds the page into dist/, with relative addresses so that it works under any sub-path.

import { defineConfig } from "vite";
import { bundledScript } from "./scripts/vite/bundled-script.js";
import { classicScript } from "./scripts/vite/classic-script.js";
import { contentSecurityPolicy } from "./scripts/vite/content-security-policy.js";
import { manual } from "./scripts/vite/manual.js";
import { precomputedReplies } from "./scripts/vite/precomputed-replies.js";
import { serviceWorker } from "./scripts/vite/service-worker.js";
import { toolchains } from "./scripts/vite/toolchains.js";

export default defineConfig({
  base: "./",
  publicDir: false,
  plugins: [
    precomputedReplies("www/core/precompute.ts", "pkg/topolane_bg.wasm"),
    classicScript("www/app/browser-check.js"),
    bundledScript(),
    toolchains(),
    contentSecurityPolicy("www/runners/sandbox/frame.js"),
    manual({ "manual.css": "www/app/manual.css", "theme.js": "www/app/manual-theme.js" }),
    serviceWorker("www/offline/service-worker.ts"),
  ],
  worker: { format: "es" },
  build: {
    target: "es2023",
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // Preparing the toolchains is known to be slow, and says so itself.
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
