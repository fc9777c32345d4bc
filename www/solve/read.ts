// Follows the open work: reads each new input, gets a first answer, and hands it to the search.

import type { Answer, Problem } from "../../pkg/core.js";
import { desk } from "../core/client.ts";
import { type Fault, toFault } from "../core/fault.ts";
import { about } from "../state/catalogue.ts";
import { notify } from "../state/notices.ts";
import { isBlank, type Work, work } from "../state/work.ts";
import { moveTo, splitPaste } from "../work/edit.ts";
import { withAnswer } from "../work/open.ts";
import { earlierAnswer, keepAnswer } from "./earlier.ts";
import { beginRun, endRun, isQuarantined, quarantine, release } from "./quarantine.ts";
import { cancelSearch, searchAfresh } from "./search.ts";
import { fail, isSwapped, solution } from "./solution.ts";
import { better } from "./team.ts";

const TYPING_PAUSE_MS = 120;
/** The wait for a worker that is busy with an older input, before it is ended. */
const GRACE_MS = 250;
/** An input that reads well beyond this line is taken for a flawed input of its problem, not for a loose table. */
const LAST_OPENING_LINE = 2;

/** Counts the inputs. A step that finds it changed has been overtaken, and ends. */
let turn = 0;
let timer: number | undefined;

/** Another answer in the place of ours. Only our own bound is trusted. */
function inPlaceOf(ours: Answer, output: string, objective: number | undefined): Answer {
  return { ...ours, output, objective, status: objective === ours.bound ? "optimal" : "feasible" };
}

async function bestKnown(source: Work, ours: Answer): Promise<Answer> {
  const output = earlierAnswer(source);
  if (output === undefined || ours.status !== "feasible") return ours;
  const { accepted, objective } = await desk.call("check", output);
  return accepted ? better(about(source.problem).goal, ours, inPlaceOf(ours, output, objective)) : ours;
}

/** The answer that came with the work, if the checker accepts it. */
async function givenAnswer({ problem, answer: output }: Work, ours: Answer): Promise<Answer | undefined> {
  if (output === undefined || !about(problem).drawsOutputs) return undefined;
  const { accepted, objective, violation } = await desk.call("check", output);
  if (!accepted) {
    const text = `The answer that came with this input is invalid (${violation?.message}), so it was solved again.`;
    notify({ topic: "search", tone: "warn", text });
    return undefined;
  }
  return inPlaceOf(ours, output, objective);
}

/** A paste that switches the problem is read a second time, and need not be recognised again. */
let recognised: { input: string; readers: Problem[] } | undefined;

async function readersOf(input: string): Promise<Problem[]> {
  if (recognised?.input !== input) recognised = { input, readers: await desk.call("recognise", input) };
  return recognised.readers;
}

function deservesMove(fault: Fault, [only, ...others]: Problem[]): boolean {
  if (only === undefined || others.length > 0 || isSwapped(fault)) return false;
  return !about(only).loose || (fault.line ?? 1) <= LAST_OPENING_LINE;
}

async function read(source: Work, ownTurn: number): Promise<void> {
  const step = async <T>(pending: Promise<T>): Promise<T> => {
    const value = await pending;
    if (ownTurn !== turn) throw new Error("overtaken");
    return value;
  };
  const { problem, input, settings, pasted } = source;
  let fits: Problem[] = [];
  try {
    await step(desk.windDown(GRACE_MS));
    beginRun(source);
    if (pasted) {
      const readers = await step(readersOf(input));
      fits = readers.filter((reader) => reader !== problem);
      const [only] = readers;
      if (only && only !== problem && readers.length === 1 && !about(only).loose) return moveTo(only);
    }
    const summary = await step(desk.call("open", problem, input, settings, work.value.expected));
    if (pasted && summary.pasted) return splitPaste(summary.pasted.input, summary.pasted.output);
    const first = await step(desk.call("firstAnswer"));
    const given = await step(givenAnswer(source, first));
    const answer = given ?? (await step(bestKnown(source, first)));
    solution.set({ status: "solved", source, summary, answer, fits });
    if (!given) searchAfresh();
  } catch (thrown) {
    if (ownTurn !== turn) return;
    const fault = toFault(thrown);
    if (fault.kind === "input" && !pasted) {
      const readers = await readersOf(input).catch(() => []);
      fits = readers.filter((reader) => reader !== problem);
    }
    if (ownTurn !== turn) return;
    if (pasted && fault.kind === "input" && fits[0] && deservesMove(fault, fits)) moveTo(fits[0]);
    else fail(source, fault, fits);
  }
}

function abandon(): void {
  turn += 1;
  clearTimeout(timer);
  cancelSearch();
  endRun();
}

function schedule(delayMs: number): void {
  abandon();
  const source = work.value;
  const status = isBlank(source.input) ? "empty" : isQuarantined(source) ? "held" : "reading";
  solution.set({ status });
  if (status === "reading") timer = window.setTimeout(() => read(source, turn), delayMs);
}

export function runAgain(): void {
  release(work.value);
  schedule(0);
}

/** Gives up on an input that has no answer yet. */
export function stopReading(): void {
  abandon();
  desk.end();
  quarantine(work.value);
  solution.set({ status: "held" });
}

export function followWork(): void {
  work.listen((now, before) => {
    const isOther =
      now.id !== before.id || now.problem !== before.problem || now.settings !== before.settings;
    const current = solution.value;
    // The expected output bears on a refusal, since the two may be swapped.
    const mayBeSwapped = current.status === "failed" && current.fault.kind === "input";
    keepAnswer(withAnswer(before));
    if (isOther) schedule(0);
    else if (now.input !== before.input || mayBeSwapped) schedule(TYPING_PAUSE_MS);
  });
}
