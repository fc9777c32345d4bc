// Solves the open work whenever it changes: parses the input, gets a first answer, and starts the search.

import type { Answer, Problem } from "../../pkg/core.js";
import { better, mayImprove, withOutput } from "../core/answers.ts";
import { mainWorker } from "../core/client.ts";
import { type Fault, toFault } from "../core/fault.ts";
import { definedOnly } from "../lib/defined.ts";
import { about } from "../state/catalogue.ts";
import { budgetSeconds } from "../state/preferences.ts";
import { recognised, solution, solveController } from "../state/solution.ts";
import { filesOf, fingerprintOf, isBlank, validChallenge, type Work, work } from "../state/work.ts";
import { beginRun, blockInput, endRun, isBlocked, unblockInput } from "./crash-guard.ts";
import { splitPaste, switchProblem } from "./edit.ts";
import { lookForAnswer, quickAnswer, type Step } from "./first-answer.ts";
import { notify } from "./notices.ts";
import { cancelSearch, startSearch } from "./search.ts";
import { fail, setSolution } from "./solution.ts";
import { knownOutputs, wasSearched } from "./stored-answers.ts";

const TYPING_PAUSE_MS = 120;
/** The wait for a worker that is busy with an older input, before it is ended. */
const GRACE_MS = 250;
/** An error after this line means a faulty input of the open problem, even if `plan` could read it as a table. */
const LAST_OPENING_LINE = 2;

/** On a tie, an answer that came with the work stays, and else the one that was shown last. */
async function bestKnown(source: Work, ours: Answer, isGiven: boolean): Promise<Answer> {
  if (!mayImprove(ours)) return ours;
  const { goal } = about(source.problem);
  const valid: Answer[] = [];
  for (const output of await knownOutputs(source)) {
    const { accepted, objective } = await mainWorker.call("check", output);
    if (accepted) valid.push(withOutput(goal, ours, output, objective));
  }
  return (isGiven ? [ours, ...valid] : [...valid, ours]).reduce((best, other) => better(goal, best, other));
}

/** The answer that came with the work, if the checker accepts it. */
async function givenAnswer({ problem, answer: output }: Work, ours: Answer): Promise<Answer | undefined> {
  if (output === undefined || !about(problem).drawsOutputs) return undefined;
  const { accepted, objective, violation } = await mainWorker.call("check", output);
  if (!accepted) {
    const text = `The answer that came with this input is invalid (${violation?.message}), so it was solved again.`;
    notify({ topic: "search", tone: "warn", text });
    return undefined;
  }
  return withOutput(about(problem).goal, ours, output, objective);
}

async function readersOf(input: string): Promise<Problem[]> {
  if (recognised.value?.input === input) return recognised.value.readers;
  const readers = await mainWorker.call("recognise", input);
  recognised.set({ input, readers });
  return readers;
}

function shouldSwitchProblem(fault: Fault, [only, ...others]: Problem[]): boolean {
  if (only === undefined || others.length > 0 || fault.code === "swapped") return false;
  return !about(only).loose || (fault.line ?? 1) <= LAST_OPENING_LINE;
}

/** A tool's file opens as its table: when it is new, or as XML that a question or an error has held up. */
function mayBecomeTable({ problem, pasted, input, answer }: Work): boolean {
  return problem === "plan" && (pasted || (answer === undefined && input.startsWith("<")));
}

/** A draft of an earlier release gets the settings that it was shown with, and its challenge goes with them. */
async function upgraded(source: Work): Promise<Partial<Work>> {
  const { problem, input, expected, settings: old, lesson } = source;
  const target = source.challenge && { target: source.challenge.target };
  const scenario = { problem, input, expected, settings: old, lesson, challenge: target };
  const { settings = {} } = await mainWorker.call("upgrade", scenario);
  const valid = validChallenge(source);
  const challenge = valid
    ? { ...valid, settings, fingerprint: fingerprintOf({ ...source, settings }) }
    : source.challenge;
  return { settings, challenge, isOld: undefined };
}

async function solve(source: Work, signal: AbortSignal, seconds: number): Promise<void> {
  const step: Step = async (pending) => {
    const value = await pending;
    signal.throwIfAborted();
    return value;
  };
  const { problem, input, settings, pasted } = source;
  let fits: Problem[] = [];
  let { expected } = source;
  try {
    await step(mainWorker.finishOrEnd(GRACE_MS));
    beginRun(source);
    if (source.isOld) return work.patch(await step(upgraded(source)));
    if (pasted) {
      const readers = await step(readersOf(input));
      fits = readers.filter((reader) => reader !== problem);
      const [only] = readers;
      if (only && only !== problem && readers.length === 1 && !about(only).loose) return switchProblem(only);
    }
    const table = mayBecomeTable(source) && (await step(mainWorker.call("projectTable", input, settings)));
    if (table)
      return work.patch({ input: table, settings: definedOnly({ ...settings, inputFormat: undefined }) });
    expected = work.value.expected;
    const summary = await step(mainWorker.call("open", problem, input, settings, expected));
    if (pasted && summary.pasted) return splitPaste(summary.pasted.input, summary.pasted.output);
    if (pasted && summary.extracted !== undefined)
      return work.patch({ input: summary.extracted, files: filesOf(source) });
    const quick = await step(quickAnswer());
    const first = quick ?? (await lookForAnswer(source, seconds, step));
    const given = await step(givenAnswer(source, first));
    const answer = await step(bestKnown(source, given ?? first, given !== undefined));
    setSolution({ status: "solved", source, summary, answer, fits, wasHardToFind: !quick });
    if (!given && !wasSearched(source, answer.output)) startSearch(quick ? undefined : answer.output);
  } catch (thrown) {
    if (signal.aborted) return;
    const fault = toFault(thrown);
    if (fault.kind === "input" && !pasted) {
      const readers = await readersOf(input).catch(() => []);
      fits = readers.filter((reader) => reader !== problem);
    }
    if (signal.aborted) return;
    // The refusal is out of date if the expected output changed meanwhile, since the two may be swapped.
    if (fault.kind === "input" && work.value.expected !== expected) return schedule(TYPING_PAUSE_MS);
    if (pasted && fault.kind === "input" && fits[0] && shouldSwitchProblem(fault, fits))
      switchProblem(fits[0]);
    else fail(source, fault, fits);
  }
}

function abandon(): void {
  solveController.value?.abort();
  cancelSearch();
  endRun();
}

/** `seconds` is how long to look for a first schedule. */
function schedule(delayMs: number, seconds = budgetSeconds.value): void {
  abandon();
  const source = work.value;
  const status = isBlank(source.input) ? "empty" : isBlocked(source) ? "blocked" : "reading";
  setSolution({ status });
  if (status !== "reading") return;
  const controller = new AbortController();
  solveController.set(controller);
  setTimeout(() => controller.signal.aborted || solve(source, controller.signal, seconds), delayMs);
}

export function runAgain(): void {
  unblockInput(work.value);
  schedule(0);
}

export function lookFor(seconds: number): void {
  schedule(0, seconds);
}

/** Gives up on an input that has no answer yet. */
export function cancelSolving(): void {
  abandon();
  mainWorker.end();
  blockInput(work.value);
  setSolution({ status: "blocked" });
}

export function solveOnChange(): void {
  work.listen((now, before) => {
    const isOther =
      now.id !== before.id || now.problem !== before.problem || now.settings !== before.settings;
    const current = solution.value;
    // The expected output bears on a refusal, since the two may be swapped.
    const mayBeSwapped = current.status === "failed" && current.fault.kind === "input";
    if (isOther) schedule(0);
    else if (now.input !== before.input || mayBeSwapped) schedule(TYPING_PAUSE_MS);
  });
}
