// The calls that a worker answers. Each worker holds at most one session, one search and one stress test.

import * as core from "../../pkg/core.js";
import { definedOnly } from "../lib/defined.ts";
import type { CaseViews } from "./views.ts";

/** Writing and checking an answer may take one part in this many of a search's time. */
const REPORT_COST_RATIO = 20;

/** Only workers have it, so the page's types do not. */
declare class FileReaderSync {
  readAsText(file: File): string;
}
/** Enough to prove a small input optimal, so that it needs no parallel searches. */
const FIRST_ANSWER_MS = 40;
const TOP_CHARACTERS = 65_536;

function required<T>(value: T | undefined): T {
  if (value === undefined) throw Object.assign(new Error("the worker was restarted"), { kind: "cancelled" });
  return value;
}

/** The core gives a missing option its default, but refuses one that is undefined. */
function newStress(problem: core.Problem, options: core.Options, stress: core.StressOptions): core.Stress {
  return new core.Stress(problem, options, definedOnly(stress));
}

interface NextRun {
  input: string;
  /** A lower time limit that is enough, while a failure is shrunk. */
  timeLimitMs: number | undefined;
}

function nextRun(stress: core.Stress): NextRun | undefined {
  const input = stress.nextInput();
  return input === undefined ? undefined : { input, timeLimitMs: stress.timeLimitMs() };
}

export class Api {
  #session: core.Session | undefined;
  #search: core.Search | undefined;
  #stress: core.Stress | undefined;
  /** The last objective that `advance` sent an answer for, and when it may send the next. */
  #reported: { objective?: number; makespan?: number; nextAt: number } = { nextAt: 0 };

  readonly problems = core.problems;
  readonly recognise = core.recognise;
  readonly extract = core.extract;
  readonly projectTable = core.projectTable;
  readonly isOtherRun = core.isOtherRun;
  readonly preview = core.preview;
  readonly likeliestSheet = core.likeliestSheet;
  readonly visibleCells = core.visibleCells;
  readonly upgrade = core.upgrade;
  readonly generate = core.generate;
  readonly testPack = core.testPack;
  readonly dialectOf = core.dialectOf;
  readonly programHint = core.programHint;
  readonly decodeLink = core.decodeLink;
  readonly encodeScenario = core.encodeScenario;
  readonly decodeScenario = core.decodeScenario;

  /** Most show it at their top, which saves copying all of a long one into the module. */
  isBuildFile(text: string): boolean {
    const top = text.slice(0, TOP_CHARACTERS);
    return core.isBuildFile(top) || (top.length < text.length && core.isBuildFile(text));
  }

  /** A link to a scenario, without the columns that its table skips unless those are asked for. */
  share(
    scenario: core.Scenario,
    keepsSkipped: boolean,
  ): { sent: core.Scenario; skipped: string[]; fragment: string; plainSettings: string[] } {
    const redaction = core.redact(scenario);
    const sent = keepsSkipped ? scenario : redaction.scenario;
    const plainSettings = core.plainSettings(sent.settings ?? {});
    return { sent, skipped: redaction.leftOut, fragment: core.encodeLink(sent), plainSettings };
  }

  open(problem: core.Problem, input: string, settings: core.Settings, expected?: string): core.Summary {
    this.#search?.free();
    this.#session?.free();
    this.#search = this.#session = undefined;
    this.#session = new core.Session(problem, input, settings, expected);
    return this.#session.summary();
  }

  check(output: string): core.Verdict {
    return required(this.#session).check(output);
  }

  /** The line of an output that each case starts on; 0 where it has none. */
  caseLines(output: string): Uint32Array {
    return Uint32Array.from(this.check(output).cases, ({ lines }) => lines?.[0] ?? 0);
  }

  compare(ours: string, theirs: string, strict: boolean, isYours: boolean): core.Comparison {
    return required(this.#session).compare(ours, theirs, strict, isYours);
  }

  graphView(index: number): core.GraphView {
    return required(this.#session).graphView(index);
  }

  timeline(index: number, output: string): core.Timeline {
    return required(this.#session).timeline(index, output);
  }

  losses(index: number, ours: string, theirs: string): core.Table | undefined {
    return required(this.#session).losses(index, ours, theirs);
  }

  editable(index: number, output: string): core.Editable {
    return required(this.#session).editable(index, output);
  }

  places(index: number, output: string, pick: core.PickedStep): core.Place[] {
    return required(this.#session).places(index, output, pick);
  }

  makeMove(index: number, output: string, move: core.Move): core.MoveResult {
    return required(this.#session).makeMove(index, output, move);
  }

  hint(index: number, output: string): core.Hint {
    return required(this.#session).hint(index, output);
  }

  question(index: number, step: number): core.Question | undefined {
    return required(this.#session).question(index, step);
  }

  ruleResults(): core.RuleResult[] {
    return required(this.#session).ruleResults();
  }

  ruleSchedule(name: string): core.RuleSchedule {
    return required(this.#session).ruleSchedule(name);
  }

  recordedRun(): core.Timeline | undefined {
    return required(this.#session).recordedRun();
  }

  /** The graph with the tasks that only the earlier run has, since its chart shows them. */
  graphOfBothRuns(): core.GraphView {
    const { graph, edges } = this.graphView(0);
    const gone = required(this.#session).earlierRun()?.gone ?? [];
    return { graph: { ...graph, nodes: graph.nodes.concat(gone) }, edges };
  }

  /** The recorded run, and the earlier one that it is compared with. */
  bothRuns(): (core.Timeline | undefined)[] {
    return [this.recordedRun(), required(this.#session).earlierRun()?.timeline];
  }

  /** The plan of the build in a folder, and the files that it was read from. */
  extractFolder(listed: { path: string; file: File }[]): {
    plan: string;
    files: { name: string; text: string }[];
  } {
    const [byPath, texts] = [
      new Map(listed.map(({ path, file }) => [path, file])),
      new Map<string, string>(),
    ];
    const plan = core.extractFolder([...byPath.keys()], (path) => {
      const file = byPath.get(path);
      if (file) texts.set(path, new FileReaderSync().readAsText(file));
      return texts.get(path);
    });
    return { plan, files: [...texts].map(([name, text]) => ({ name, text })) };
  }

  report({ output, bound = 0 }: core.Answer, options: core.Options): core.Report {
    return required(this.#session).report(output, bound, options);
  }

  whatIfs(task: core.TaskId, start: number): core.Offer[] {
    return required(this.#session).whatIfs(task, start);
  }

  edit(edit: core.Edit): string {
    return required(this.#session).edit(edit);
  }

  /** Like `edit`, for a text that is not the open one. */
  editText(problem: core.Problem, input: string, edit: core.Edit): string {
    const other = new core.Session(problem, input);
    try {
      return other.edit(edit);
    } finally {
      other.free();
    }
  }

  /** The duration of each task of a plan, as its input gives it: without the what-ifs. */
  givenDurations(input: string, settings: core.Settings): (number | undefined)[] {
    const other = new core.Session("plan", input, { ...settings, whatIfs: undefined });
    try {
      return other.graphView(0).graph.nodes.map(({ duration }) => duration);
    } finally {
      other.free();
    }
  }

  /** How a plan is read with other settings. Throws if it cannot be. */
  readingOf(input: string, settings: core.Settings): core.Reading | undefined {
    const other = new core.Session("plan", input, definedOnly(settings));
    try {
      return other.summary().reading;
    } finally {
      other.free();
    }
  }

  exportAs(format: core.ExportFormat, index: number, output: string): string {
    return required(this.#session).exportAs(format, index, output);
  }

  levelled(output: string): string {
    return required(this.#session).levelled(output);
  }

  sweep(options: core.Options): core.Curve | undefined {
    return required(this.#session).sweep(options);
  }

  firstAnswer(from?: string): core.Answer {
    this.startSearch(definedOnly({ timeLimitMs: FIRST_ANSWER_MS, from }), 0);
    required(this.#search).advance(Number.POSITIVE_INFINITY);
    return this.answer();
  }

  startSearch(options: core.Options, worker: number): void {
    this.#search?.free();
    this.#search = undefined;
    this.#reported = { nextAt: 0 };
    this.#search = required(this.#session).search(options, worker);
  }

  /** Searches for `sliceMs`. A new best answer comes along, unless reporting it would slow the search. */
  advance(sliceMs: number): { progress: core.Progress; answer?: core.Answer } {
    const progress = required(this.#search).advance(sliceMs);
    const before = performance.now();
    const { objective, makespan } = progress;
    const isSame = objective === this.#reported.objective && makespan === this.#reported.makespan;
    if (isSame || before < this.#reported.nextAt) return { progress };
    const answer = this.answer();
    const after = performance.now();
    this.#reported = { objective, makespan, nextAt: after + (after - before) * REPORT_COST_RATIO };
    return { progress, answer };
  }

  offer(output: string): void {
    required(this.#search).offer(output);
  }

  answer(): core.Answer {
    return required(this.#search).answer();
  }

  /** The contest's limits on a run, where it has any. Throws if an option of the stress test cannot be used. */
  contestLimits(
    problem: core.Problem,
    options: core.Options,
    stress: core.StressOptions,
  ): core.Limits | undefined {
    const test = newStress(problem, options, stress);
    try {
      return test.report().limits;
    } finally {
      test.free();
    }
  }

  startStress(problem: core.Problem, options: core.Options, stress: core.StressOptions): NextRun | undefined {
    this.#stress?.free();
    this.#stress = undefined;
    this.#stress = newStress(problem, options, stress);
    return nextRun(this.#stress);
  }

  /** Records how the program did on the last input, and gives the next. */
  continueStress(outcome: core.Outcome): NextRun | undefined {
    const stress = required(this.#stress);
    stress.record(outcome);
    return nextRun(stress);
  }

  stressReport(): core.StressReport {
    return required(this.#stress).report();
  }

  /** Whether a program's output is right, as the stress test would judge it. */
  isRight(problem: core.Problem, options: core.Options, input: string, output: string): boolean {
    return core.checkTestPack(problem, input, output, options).violation === undefined;
  }

  /** Opens a failure's input, and draws its first wrong case. */
  drawFailure(
    problem: core.Problem,
    settings: core.Settings,
    failure: core.Failure,
    drawsTheirs: boolean,
  ): CaseViews {
    this.open(problem, failure.input, settings);
    const index = Math.max(
      0,
      this.check(failure.theirs).cases.findIndex(({ accepted }) => !accepted),
    );
    const theirs = drawsTheirs ? this.timeline(index, failure.theirs) : undefined;
    return {
      graphView: this.graphView(index),
      ours: this.timeline(index, failure.ours),
      theirs: theirs?.bars.length ? theirs : undefined,
    };
  }

  /** Makes the test pack again, and judges an output for it. Gives nothing if the format has no cases. */
  judgeTestPack(
    problem: core.Problem,
    options: core.Options,
    output: string,
  ): { packLength: number; result: core.PackResult } | undefined {
    const pack = core.testPack(problem, options);
    if (pack === undefined) return undefined;
    return { packLength: pack.length, result: core.checkTestPack(problem, pack, output, options) };
  }
}
