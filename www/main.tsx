// Starts the page: opens the first work, and wires the parts together.

import { render } from "preact";
import "./ui/base.css";
import "./ui/controls.css";
import { App } from "./app/App.tsx";
import { followTheme } from "./app/theme.ts";
import { loadWasm } from "./core/client.ts";
import { loadEditor } from "./editor/Editor.tsx";
import { acceptDrops } from "./files/open-files.ts";
import { workOffline } from "./offline/register.ts";
import { followAddress } from "./share/receive.ts";
import { drawing, followSolution } from "./solve/drawing.ts";
import { followWork } from "./solve/read.ts";
import { loadCatalogue } from "./state/catalogue.ts";
import { startAutosave } from "./work/autosave.ts";

/** The first result has the network to itself until this long after it is ready. */
const HEAD_START_MS = 300;
/** An input that is slow to solve does not keep the editors waiting for longer than this. */
const MAX_WAIT_MS = 1500;

/** Fetches what the first result can do without: the editors and the core, and then the rest for use offline. */
async function loadTheRest(): Promise<void> {
  await new Promise((ready) => {
    setTimeout(ready, MAX_WAIT_MS);
    drawing.listen(() => setTimeout(ready, HEAD_START_MS));
  });
  // A core that fails to load is tried again, and reported, when it is needed.
  await Promise.allSettled([loadEditor(), loadWasm()]);
  workOffline();
}

async function start(root: Element): Promise<void> {
  followTheme();
  render(<p class="splash">Loading Topolane…</p>, root);
  await loadCatalogue();
  followWork();
  followSolution();
  void loadTheRest();
  await followAddress();
  startAutosave();
  acceptDrops();
  render(<App />, root);
}

void start(document.getElementById("app") ?? document.body);
