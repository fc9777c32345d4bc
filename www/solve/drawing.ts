// Keeps the views and the comparison in step with the answer, the case and the expected output.

import type { Comparison, Timeline } from "../../pkg/core.js";
import { desk } from "../core/client.ts";
import type { Network } from "../pictures/props.ts";
import { about } from "../state/catalogue.ts";
import { Store } from "../state/store.ts";
import { view } from "../state/view.ts";
import { isBlank, work } from "../state/work.ts";
import { endRun } from "./quarantine.ts";
import { search } from "./search.ts";
import { fail, type Solved, solution, solved } from "./solution.ts";

/** While answers stream in, drawing rests this many times as long as it took, to leave the cores to the search. */
const REST_RATIO = 6;
const MIN_REST_MS = 250;
const MAX_REST_MS = 2500;

interface Wanted {
  solved: Solved;
  caseIndex: number;
  expected: string;
  strict: boolean;
}

/** Everything that the results show. It is replaced whole, so that its parts always agree. */
export interface Drawing extends Wanted {
  network: Network;
  ours: Timeline;
  theirs?: Timeline;
  comparison?: Comparison;
  /** Where there are several cases: the line of our output that each starts on. */
  ourCaseLines?: Uint32Array;
}

export const drawing = new Store<Drawing | undefined>(undefined);
/** Whether the drawing lags behind the solution. */
export const isDrawing = new Store(false);

function wanted(): Wanted | undefined {
  const current = solved();
  if (!current) return undefined;
  const caseIndex = Math.min(view.value.caseIndex, current.summary.cases.length - 1);
  return { solved: current, caseIndex, expected: work.value.expected, strict: view.value.strict };
}

function asksTheSame(a: Wanted, b: Wanted | undefined): boolean {
  return a.caseIndex === b?.caseIndex && a.expected === b.expected && a.strict === b.strict;
}

/** Asks the worker only for the parts that changed. The others keep their identity, and so their layout. */
async function draw(next: Wanted, last: Drawing | undefined): Promise<Drawing> {
  const { caseIndex, expected, strict } = next;
  const { source, answer, summary } = next.solved;
  const sameInput = last?.solved.summary === summary ? last : undefined;
  const sameCase = sameInput?.caseIndex === caseIndex ? sameInput : undefined;
  const sameOurs = sameInput?.solved.answer.output === answer.output;
  const sameTheirs = sameInput?.expected === expected;
  const hasTheirs = !isBlank(expected);
  const drawsTheirs = hasTheirs && about(source.problem).drawsOutputs;
  const [network, ours, theirs, comparison, ourCaseLines] = await Promise.all([
    sameCase?.network ?? desk.call("network", caseIndex),
    (sameOurs && sameCase?.ours) || desk.call("timeline", caseIndex, answer.output),
    drawsTheirs ? (sameTheirs && sameCase?.theirs) || desk.call("timeline", caseIndex, expected) : undefined,
    hasTheirs
      ? (sameOurs && sameTheirs && sameInput?.strict === strict && sameInput.comparison) ||
        desk.call("compare", answer.output, expected, strict)
      : undefined,
    summary.cases.length > 1
      ? (sameOurs && sameInput?.ourCaseLines) || desk.call("caseLines", answer.output)
      : undefined,
  ]);
  return { ...next, network, ours, theirs, comparison, ourCaseLines };
}

let busy = false;
let restUntil = 0;
let restTimer: number | undefined;

async function refresh(): Promise<void> {
  if (busy) return;
  clearTimeout(restTimer);
  const [next, last] = [wanted(), drawing.value];
  const isStale = next !== undefined && !(next.solved === last?.solved && asksTheSame(next, last));
  isDrawing.set(isStale);
  if (!next || !isStale) return;
  const began = performance.now();
  const isStreamed =
    search.value.running && next.solved.summary === last?.solved.summary && asksTheSame(next, last);
  if (isStreamed && began < restUntil) {
    restTimer = window.setTimeout(refresh, restUntil - began);
    return;
  }
  const isCurrent = () => solved()?.summary === next.solved.summary;
  busy = true;
  try {
    const drawn = await draw(next, last);
    // Receiving a large view takes about as long as showing it, so each gets a task of its own.
    await new Promise((resume) => setTimeout(resume));
    if (isCurrent()) {
      endRun();
      drawing.set(drawn);
    }
  } catch (thrown) {
    if (isCurrent()) fail(next.solved.source, thrown);
  }
  busy = false;
  const ended = performance.now();
  restUntil = ended + Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, (ended - began) * REST_RATIO));
  void refresh();
}

export function followSolution(): void {
  // A microtask later, so that changes to several stores are drawn once.
  for (const store of [solution, view, work, search]) store.listen(() => queueMicrotask(refresh));
}
