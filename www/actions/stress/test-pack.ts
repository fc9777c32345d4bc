// Hands out the test pack, and judges the output that comes back for it.

import type { Dialect, PackResult, Problem } from "../../../pkg/core.js";
import { callInNewWorker } from "../../core/client.ts";
import { toFault } from "../../core/fault.ts";
import { copy, download } from "../../files/save.ts";
import { coreOptionsOf, optionsOf } from "../../state/stress/options.ts";
import {
  answersOnlyFirstCase,
  ownMachine,
  packKey,
  packName,
  packOutcome,
  takenPack,
  unstoredPacks,
} from "../../state/stress/test-pack.ts";
import { writeLocal } from "../../storage/local.ts";
import { tryToStore } from "../storage.ts";
import { showDialog } from "../view.ts";
import { setTestOptions } from "./options.ts";
import { openCase } from "./show-output.ts";

/** Opens the dialog at its section for programs that run on the user's own machine. */
export function showOwnMachine(language: string | undefined = ownMachine.value.language): void {
  ownMachine.set({ isOpen: true, language });
  showDialog("stress");
}

export function setOwnMachine(changes: Partial<typeof ownMachine.value>): void {
  ownMachine.patch(changes);
}

function reportFault(problem: Problem, thrown: unknown): void {
  packOutcome.set({ problem, status: "failed", reason: toFault(thrown).reason });
  showOwnMachine();
}

const noPack = (problem: Problem): Error =>
  new Error(`${problem} has no test pack, since its format has no cases`);

async function takePack(problem: Problem): Promise<string> {
  packOutcome.set(undefined);
  const options = coreOptionsOf(problem);
  const pack = await callInNewWorker("testPack", problem, options);
  if (pack === undefined) throw noPack(problem);
  const taken = { options, length: pack.length };
  const isStored = tryToStore(() => writeLocal(packKey(problem), taken));
  unstoredPacks.patch({ [problem]: isStored ? undefined : taken });
  return pack;
}

export function downloadPack(problem: Problem): Promise<void> {
  return takePack(problem).then(
    (pack) => download(packName(problem, "in"), pack),
    (thrown) => reportFault(problem, thrown),
  );
}

export function downloadPackIn(problem: Problem, dialect: Dialect): Promise<void> {
  setTestOptions(problem, { dialect });
  return downloadPack(problem);
}

/** Call it within a click, as `copy` needs. */
export function copyPack(problem: Problem): Promise<void> {
  const pack = takePack(problem);
  return Promise.all([copy(pack), pack]).then(
    ([isCopied]) => packOutcome.set({ problem, status: isCopied ? "copied" : "copyRefused" }),
    (thrown) => reportFault(problem, thrown),
  );
}

/** Judges against the pack that was last taken. If this browser knows of none, the present options make it. */
export async function judgePackOutput(problem: Problem, output: string): Promise<PackResult> {
  const taken = takenPack(problem);
  const options = { ...(taken?.options ?? coreOptionsOf(problem)), strict: optionsOf(problem).strict };
  const judged = await callInNewWorker("judgeTestPack", problem, options, output);
  if (!judged) throw noPack(problem);
  if (taken && taken.length !== judged.packLength)
    throw new Error("the test pack has changed since you took it; take it again, and run your program on it");
  return judged.result;
}

export function openWrongCase(problem: Problem, { cases, wrong, firstWrong, isCutShort }: PackResult): void {
  if (!firstWrong) return;
  const [part, wrongness, state] =
    cases > 1
      ? [
          `case ${firstWrong.case}`,
          `the first that your output gets wrong (${wrong} of ${cases})`,
          "between cases",
        ]
      : ["a part", "where your output first goes wrong", "from earlier commands"];
  const reason = isCutShort
    ? "where your output ends. The program may have crashed here, or later with its last output still in a buffer: flush after each case to tell which."
    : `${wrongness}. If the program is right on it alone, it keeps state ${state}.`;
  const text = `Opened ${part} of the test pack, ${reason}`;
  openCase(problem, firstWrong, {}, text);
}

/** Opens the first wrong case. If there is none, or the program never came to it, the dialog gives the verdict. */
export function showPackResult(problem: Problem, result: PackResult): void {
  packOutcome.set({ problem, status: "checked", result });
  if (result.firstWrong && !answersOnlyFirstCase(result)) openWrongCase(problem, result);
  else showOwnMachine();
}

export function checkPackOutput(problem: Problem, output: string): Promise<void> {
  packOutcome.set(undefined);
  return judgePackOutput(problem, output).then(
    (result) => showPackResult(problem, result),
    (thrown) => reportFault(problem, thrown),
  );
}
