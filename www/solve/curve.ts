// The makespan against the number of machines, computed in a worker of its own when it is first shown.

import type { Curve } from "../../pkg/core.js";
import { CoreWorker } from "../core/client.ts";
import { type Fault, toFault } from "../core/fault.ts";
import { Store } from "../state/store.ts";
import type { Work } from "../state/work.ts";

const SWEEP_MS = 2000;

export const sweep = new Store<{ source?: Work; curve?: Curve; fault?: Fault }>({});

const worker = new CoreWorker();

/** The curve does not depend on the chosen number of machines, so picking a point keeps it. */
export async function requestCurve(source: Work): Promise<void> {
  const known = sweep.value.source;
  if (known?.input === source.input && known.settings.reverse === source.settings.reverse) return;
  worker.end();
  sweep.set({ source });
  try {
    await worker.call("open", source.problem, source.input, source.settings);
    sweep.set({ source, curve: await worker.call("sweep", { timeLimitMs: SWEEP_MS }) });
    worker.end();
  } catch (thrown) {
    if (sweep.value.source === source) sweep.set({ source, fault: toFault(thrown) });
  }
}
