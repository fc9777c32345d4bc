// Starts and stops the search for a better answer, and records its progress.

import type { Answer } from "../../pkg/core.js";
import { better, mayImprove } from "../core/answers.ts";
import { isFatal, toFault } from "../core/fault.ts";
import { ParallelSearches } from "../core/parallel-searches.ts";
import { nextTask } from "../lib/next-task.ts";
import { about } from "../state/catalogue.ts";
import { isDrawing } from "../state/drawing.ts";
import { budgetSeconds } from "../state/preferences.ts";
import { activeSearches, IDLE, search } from "../state/search.ts";
import { solved } from "../state/solution.ts";
import { view } from "../state/view.ts";
import { work } from "../state/work.ts";
import { blockInput } from "./crash-guard.ts";
import { replaceSchedule } from "./hand.ts";
import { dismiss, notify } from "./notices.ts";
import { setSolution } from "./solution.ts";

function record(seconds: number, { objective }: Answer): void {
  const { history } = search.value;
  if (objective !== undefined && objective !== history.at(-1)?.value)
    search.patch({ history: [...history, { seconds, value: objective }] });
}

/** Resolves when the pictures have caught up with the answer. */
function untilDrawn(): Promise<void> {
  return new Promise((resume) => {
    const look = () => {
      if (isDrawing.value) return;
      stopListening();
      resume();
    };
    const stopListening = isDrawing.listen(look);
    look();
  });
}

/** Resolves to the best answer of this round, which need not beat the one that is shown. */
async function runRound(from?: string): Promise<Answer | undefined> {
  const start = solved();
  if (!start || search.value.running) return undefined;
  const { source } = start;
  const { goal } = about(source.problem);
  const [before, budgetMs] = [search.value, budgetSeconds.value * 1000];
  let began = 0;
  const seconds = () => before.seconds + (performance.now() - began) / 1000;
  let found: Answer | undefined;
  const isActive = () => activeSearches.value === own;
  const own: ParallelSearches = new ParallelSearches(source, goal, {
    onAnswer(answer) {
      const current = solved();
      if (!isActive() || !current) return;
      found = answer;
      const best = better(goal, current.answer, answer);
      record(seconds(), best);
      if (best !== current.answer) setSolution({ ...current, answer: best });
    },
    onProgress(iterations) {
      const used = Math.min(1, (performance.now() - began) / budgetMs);
      if (isActive()) search.patch({ seconds: seconds(), iterations: before.iterations + iterations, used });
    },
  });
  activeSearches.set(own);
  dismiss("search");
  search.patch({ running: true, workers: own.size, used: 0 });
  record(before.seconds, start.answer);
  // The first picture is asked for in a microtask, and gets the cores before the search does.
  await Promise.resolve();
  await untilDrawn();
  await nextTask();
  if (!isActive()) return undefined;
  began = performance.now();
  search.patch({ rounds: before.rounds + 1 });
  await own.run(budgetMs, { seed: before.rounds, from }).catch((thrown) => {
    const fault = toFault(thrown);
    if (isFatal(fault)) blockInput(source);
    const text = `The search failed (${fault.reason}). The best answer so far is kept.`;
    notify({ topic: "search", tone: "bad", text });
  });
  if (!isActive()) return undefined;
  activeSearches.set(undefined);
  search.patch({ running: false, seconds: seconds() });
  return found;
}

/** With `from`, the workers need not find a first schedule again. */
export function startSearch(from?: string): void {
  const answer = solved()?.answer;
  if (answer && mayImprove(answer)) void runRound(from);
}

export function keepGoing(): void {
  void runRound(solved()?.answer.output);
}

/** Searches from the expected output, whose value is `theirs`. One that is being edited takes the result. */
export async function improveExpected(theirs: number): Promise<void> {
  const { expected } = work.value;
  const found = await runRound(expected);
  const current = solved();
  if (found?.objective === undefined || !current) return;
  if (view.value.isEditing && work.value.expected === expected && found.objective !== theirs)
    replaceSchedule(found.output);
  const { objective } = current.summary;
  const whose = work.value.isYours ? "your output's" : "the expected output's";
  // The values of a plan with dates are in a time of its own, and its headline shows the result.
  const values = (words: string) => (current.summary.reading?.calendar ? "" : words);
  const gain =
    found.objective === theirs
      ? `The search did not improve ${whose} ${objective}${values(` of ${theirs}`)}.`
      : `Improved ${whose} ${objective}${values(` from ${theirs} to ${found.objective}`)}.`;
  const kept =
    found.objective === current.answer.objective ? "" : " Our earlier answer is better, and stays.";
  notify({ topic: "search", tone: "info", text: gain + kept });
}

export function stopSearch(): void {
  activeSearches.value?.stop();
}

export function cancelSearch(): void {
  activeSearches.value?.cancel();
  activeSearches.set(undefined);
  search.set(IDLE);
}
