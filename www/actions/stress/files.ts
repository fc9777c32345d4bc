// Picks out the files that are meant for the stress test: a program, or the output for a test pack.

import type { PackResult, Problem } from "../../../pkg/core.js";
import { readTextFile } from "../../files/read.ts";
import { languageOfFile, recogniseLanguage } from "../../runners/index.ts";
import { catalogue } from "../../state/catalogue.ts";
import { SCENARIO_START } from "../../state/scenario.ts";
import { foreignLanguageOfFile } from "../../state/stress/commands.ts";
import { MAX_PROGRAM_BYTES } from "../../state/stress/programs.ts";
import { lastRun } from "../../state/stress/run.ts";
import { takenPack } from "../../state/stress/test-pack.ts";
import { dialog } from "../../state/view.ts";
import { type DropTarget, isBlank, work } from "../../state/work.ts";
import { pickProblem } from "../open.ts";
import { showDialog } from "../view.ts";
import { replaceProgram } from "./programs.ts";
import { forgetRun } from "./run.ts";
import { checkPackOutput, judgePackOutput, showOwnMachine, showPackResult } from "./test-pack.ts";

const INPUT_NAME = /\.(in|json)(\.txt)?$|(^|[^a-z])input[^a-z]/i;
/** An output for another input gets a few cases of the pack right by chance, but not this share. */
const TELLING_SHARE = 0.25;
/** The same for a pack of one case, in lines before the first wrong one. */
const TELLING_LINES = 10;
/** An output for a pack is far smaller, so a larger file is not read twice to find out. */
const MAX_GUESSED_BYTES = 1 << 22;

/** Notepad, mail programs and judges' download links add `.txt` to a source file's name. */
const sourceName = ({ name }: File): string => name.replace(/\.txt$/i, "");

function hasSourceName(file: File): boolean {
  return Boolean(languageOfFile(sourceName(file)) ?? foreignLanguageOfFile(sourceName(file)));
}

/** Whether a file of any name, dropped on the open dialog, holds a program. */
async function hasSourceText(file: File): Promise<boolean> {
  if (dialog.value !== "stress" || file.size > MAX_PROGRAM_BYTES) return false;
  const { text } = await readTextFile(file);
  return !SCENARIO_START.test(text) && recogniseLanguage(text) !== undefined;
}

async function openProgram(file: File): Promise<void> {
  const foreign = foreignLanguageOfFile(sourceName(file));
  if (foreign) {
    forgetRun();
    const message = `${file.name} is ${foreign.name}, which runs only on your own machine; see below`;
    const run = { problem: work.value.problem, code: "", kind: "test", status: "finished" } as const;
    lastRun.set({ ...run, diagnostics: [], notes: [], error: { code: "unusable", message } });
    return showOwnMachine(foreign.name);
  }
  const { text } = await readTextFile(file, MAX_PROGRAM_BYTES);
  if (isBlank(text)) throw new Error(`${file.name} is empty`);
  if (text.includes("\0")) throw new Error(`${file.name} is not text; give the program's source`);
  // Old Windows editors end a file with Ctrl-Z.
  const code = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  replaceProgram(work.value.problem, { code, fileName: sourceName(file) }, `Opened ${file.name}.`);
  showDialog("stress");
}

/** The problem whose pack the file is named after, as in `install-pack.out`. */
function namedProblem(fileName: string): Problem | undefined {
  return catalogue.value.find(({ name }) => fileName.startsWith(`${name}-pack`))?.name;
}

function startsRight({ cases, wrong, violation }: PackResult): boolean {
  return cases - wrong >= cases * TELLING_SHARE || (cases === 1 && (violation?.line ?? 0) > TELLING_LINES);
}

/** Returns whether the file was an output for a test pack: by its place, its name or its content. */
async function takePackOutput(file: File, target: DropTarget | undefined): Promise<boolean> {
  if (target !== "pack" && INPUT_NAME.test(file.name)) return false;
  const named = namedProblem(file.name);
  const problem = named ?? work.value.problem;
  const isAwaited = takenPack(problem) !== undefined;
  if (named || target === "pack" || (isAwaited && dialog.value === "stress")) {
    const { text } = await readTextFile(file);
    if (problem !== work.value.problem) await pickProblem(problem);
    await checkPackOutput(problem, text);
    return true;
  }
  if (!isAwaited || file.size > MAX_GUESSED_BYTES) return false;
  const result = await judgePackOutput(problem, (await readTextFile(file)).text).catch(() => undefined);
  if (!result || !startsRight(result)) return false;
  showPackResult(problem, result);
  return true;
}

/** Opens what belongs to the stress test, and returns the other files. */
export async function takeStressFiles(files: File[], target: DropTarget | undefined): Promise<File[]> {
  const [program, ...morePrograms] = files.filter(hasSourceName);
  if (morePrograms.length > 0) throw new Error("give one program at a time");
  if (program) {
    await openProgram(program);
    return files.filter((file) => file !== program);
  }
  const [only, ...more] = files;
  if (!only || more.length > 0) return files;
  if (target === "program" || (target !== "pack" && (await hasSourceText(only)))) await openProgram(only);
  else if (!(await takePackOutput(only, target))) return files;
  return [];
}
