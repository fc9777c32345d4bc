// Starts the page: its actions, its components, and the downloads that can wait.

import { render } from "preact";
import { startActions } from "./actions/start.ts";
import "./ui/base.css";
import "./ui/controls.css";
import { acceptDrops } from "./actions/open-files.ts";
import { followTheme } from "./actions/theme.ts";
import { App } from "./app/App.tsx";
import { loadWasm } from "./core/client.ts";
import { loadEditor } from "./editor/Editor.tsx";
import { workOffline } from "./offline/register.ts";
import { loadAnalysis } from "./results/Details.tsx";
import { drawing } from "./state/drawing.ts";
import { guardDoubleClicks } from "./ui/double-click.ts";
import { guardFocus } from "./ui/focus.ts";

/** The first result has the network to itself until this long after it is ready. */
const HEAD_START_MS = 300;
/** An input that is slow to solve does not keep the editors waiting for longer than this. */
const MAX_WAIT_MS = 1500;

/** Fetches what the first result can do without: the editors, the core and the other tabs, and then the rest for use offline. */
async function loadTheRest(): Promise<void> {
  await new Promise((ready) => {
    setTimeout(ready, MAX_WAIT_MS);
    drawing.listen(() => setTimeout(ready, HEAD_START_MS));
  });
  // A core that fails to load is tried again, and reported, when it is needed.
  await Promise.allSettled([loadEditor(), loadWasm(), loadAnalysis()]);
  workOffline();
}

async function start(root: Element): Promise<void> {
  followTheme();
  guardDoubleClicks();
  guardFocus();
  render(<p class="splash">Loading Topolane…</p>, root);
  void loadTheRest();
  await startActions();
  acceptDrops();
  render(<App />, root);
}

// Where app/browser-check.js has found the browser unsupported, its message stays.
if (!document.documentElement.hasAttribute("data-unsupported"))
  void start(document.getElementById("app") ?? document.body);
