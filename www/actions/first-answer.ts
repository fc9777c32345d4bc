// Gets the first answer to the open input. Tight constraints may leave none at once, and then it is searched for.

import type { Answer } from "../../pkg/core.js";
import { mainWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import type { Work } from "../state/work.ts";
import { endRun } from "./crash-guard.ts";
import { knownOutputs } from "./stored-answers.ts";

const SLICE_MS = 80;

/** Passes on the result of a call, unless another input has come meanwhile. */
export type Step = <T>(pending: Promise<T>) => Promise<T>;

/** Nothing if no schedule came at once. */
export function quickAnswer(): Promise<Answer | undefined> {
  return mainWorker.call("firstAnswer").catch((thrown) => {
    if (toFault(thrown).kind !== "nothingFound") throw thrown;
    return undefined;
  });
}

/** One that is known, or else the first that a search finds within `seconds`. Without one, it throws the reason. */
export async function lookForAnswer(source: Work, seconds: number, step: Step): Promise<Answer> {
  const known = await step(knownOutputs(source));
  for (const output of source.answer === undefined ? known : [source.answer, ...known])
    if ((await step(mainWorker.call("check", output))).accepted)
      return step(mainWorker.call("firstAnswer", output));
  // The worker has read the input and keeps replying, so a reload from here on is no sign of a crash.
  endRun();
  await step(mainWorker.call("startSearch", { timeLimitMs: seconds * 1000 }, 0));
  for (;;) {
    const { progress } = await step(mainWorker.call("advance", SLICE_MS));
    if (progress.objective !== undefined || !progress.running) return step(mainWorker.call("answer"));
  }
}
