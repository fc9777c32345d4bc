// What a worker can be asked. Each worker holds at most one session, one search and one stress test.

import * as core from "../../pkg/core.js";
import type { Network } from "../pictures/props.ts";

/** Writing and checking an answer may take one part in this many of a search's time. */
const REPORT_COST_RATIO = 20;
/** Enough to prove a small input optimal, so that it needs no team of workers. */
const FIRST_ANSWER_MS = 40;

let session: core.Session | undefined;
let search: core.Search | undefined;
let stress: core.Stress | undefined;
let reported = { objective: undefined as number | undefined, quietUntil: 0 };

function held<T>(value: T | undefined): T {
  if (value === undefined) throw Object.assign(new Error("the worker was restarted"), { kind: "cancelled" });
  return value;
}

function startSearch(options: core.Options, worker: number): core.Search {
  search?.free();
  search = undefined;
  reported = { objective: undefined, quietUntil: 0 };
  search = held(session).search(options, worker);
  return search;
}

export const api = {
  problems: core.problems,
  recognise: core.recognise,
  generate: core.generate,
  encodeLink: core.encodeLink,
  decodeLink: core.decodeLink,
  encodeScenario: core.encodeScenario,
  decodeScenario: core.decodeScenario,

  open(problem: core.Problem, input: string, settings: core.Settings, expected?: string): core.Summary {
    search?.free();
    session?.free();
    search = session = undefined;
    session = new core.Session(problem, input, settings, expected);
    return session.summary();
  },
  check: (output: string): core.Verdict => held(session).check(output),
  /** The line of an output that each case starts on; 0 where it has none. */
  caseLines: (output: string): Uint32Array =>
    Uint32Array.from(held(session).check(output).cases, ({ lines }) => lines?.[0] ?? 0),
  compare: (ours: string, theirs: string, strict: boolean): core.Comparison =>
    held(session).compare(ours, theirs, strict),
  network: (index: number): Network => ({
    graph: held(session).graph(index),
    edges: held(session).edges(index),
  }),
  timeline: (index: number, output: string): core.Timeline => held(session).timeline(index, output),
  edit: (edit: core.Edit): string => held(session).edit(edit),
  editText(problem: core.Problem, input: string, edit: core.Edit): string {
    const other = new core.Session(problem, input);
    try {
      return other.edit(edit);
    } finally {
      other.free();
    }
  },
  exportAs: (format: core.ExportFormat, index: number, output: string): string =>
    held(session).exportAs(format, index, output),
  sweep: (options: core.Options): core.Curve | undefined => held(session).sweep(options),

  firstAnswer(): core.Answer {
    const whole = startSearch({ timeLimitMs: FIRST_ANSWER_MS }, 0);
    whole.advance(Number.POSITIVE_INFINITY);
    return whole.answer();
  },
  startSearch(options: core.Options, worker: number): void {
    startSearch(options, worker);
  },
  /** Searches for a slice. A new best answer comes along, unless reporting it would slow the search. */
  advance(sliceMs: number): { progress: core.Progress; answer?: core.Answer } {
    const progress = held(search).advance(sliceMs);
    const before = performance.now();
    if (progress.objective === reported.objective || before < reported.quietUntil) return { progress };
    const answer = held(search).answer();
    const after = performance.now();
    reported = { objective: progress.objective, quietUntil: after + (after - before) * REPORT_COST_RATIO };
    return { progress, answer };
  },
  offer: (output: string): void => held(search).offer(output),
  answer: (): core.Answer => held(search).answer(),

  startStress(problem: core.Problem, options: core.Options): string | undefined {
    stress = new core.Stress(problem, options);
    return stress.nextInput();
  },
  /** Records how the program did on the last input, and gives the next. */
  continueStress(outcome: core.Outcome): string | undefined {
    held(stress).record(outcome);
    return held(stress).nextInput();
  },
  stressReport: (): core.StressReport => held(stress).report(),
};

export type Api = typeof api;
