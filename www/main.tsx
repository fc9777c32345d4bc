// Starts the page: loads the core, opens the first work, and wires the parts together.

import { render } from "preact";
import "./ui/base.css";
import "./ui/controls.css";
import { App } from "./app/App.tsx";
import { followTheme } from "./app/theme.ts";
import { toFault } from "./core/fault.ts";
import { acceptDrops } from "./files/open-files.ts";
import { workOffline } from "./offline/register.ts";
import { followAddress } from "./share/receive.ts";
import { followSolution } from "./solve/drawing.ts";
import { followWork } from "./solve/read.ts";
import { settled } from "./solve/solution.ts";
import { loadCatalogue } from "./state/catalogue.ts";
import { startAutosave } from "./work/autosave.ts";

/** The first result has the network to itself for this long, before the rest is fetched for use offline. */
const OFFLINE_DELAY_MS = 500;

async function start(root: Element): Promise<void> {
  followTheme();
  render(<p class="splash">Loading Topolane…</p>, root);
  try {
    await loadCatalogue();
  } catch (thrown) {
    const message = `Topolane cannot start: ${toFault(thrown).reason}.`;
    return render(
      <p class="splash" role="alert">
        {message}
      </p>,
      root,
    );
  }
  followWork();
  followSolution();
  const stopWaiting = settled.listen(() => {
    stopWaiting();
    setTimeout(workOffline, OFFLINE_DELAY_MS);
  });
  await followAddress();
  startAutosave();
  acceptDrops();
  render(<App />, root);
}

void start(document.getElementById("app") ?? document.body);
