// The findings on the open plan.

import type { Report } from "../../pkg/core.js";
import type { CoreWorker } from "../core/client.ts";
import type { Fault } from "../core/fault.ts";
import type { Solved } from "./solution.ts";
import { Store } from "./store.ts";

export interface Reporting {
  /** What was last asked about. */
  subject?: Solved;
  /** Only while the findings are being made. */
  worker?: CoreWorker;
  report?: Report;
  fault?: Fault;
}

export const reporting = new Store<Reporting>({});

/** Whether both are of one input and have the same figures, so that the findings on one hold for the other. */
export function isSameAnswer(one: Solved | undefined, other: Solved): boolean {
  return (
    one?.summary === other.summary &&
    one.answer.objective === other.answer.objective &&
    one.answer.bound === other.answer.bound
  );
}

/** Whether the findings on one may be shown for the other. Those of a build are about its tool, and not our schedule. */
export function holdsFor(one: Solved | undefined, other: Solved): boolean {
  return other.summary.reading?.isBuild ? one?.summary === other.summary : isSameAnswer(one, other);
}
