// Tells an input from its outputs by their content. Names count only where the content leaves it open.

import type { Problem, Verdict } from "../../pkg/core.js";
import { CoreWorker, mainWorker } from "../core/client.ts";
import { isFatal, toFault } from "../core/fault.ts";
import { about } from "../state/catalogue.ts";
import { recognised, solved } from "../state/solution.ts";
import { type Box, isBlank } from "../state/work.ts";
import type { TextFile } from "../storage/drafts.ts";

const OUTPUT_NAME =
  /\.(out|ans|uit|sol|expected)(\.txt)?$|(^|[^a-z])(out|ans|output|expected|answer|uitvoer)[^a-z]/i;

export interface Output extends TextFile {
  /** Whether it is wrong while another is right, which makes it the user's own. */
  isYours?: boolean;
}

export interface SortedFiles {
  /** One input, or the files of one build. Without any, the outputs are for the open input. */
  inputs: TextFile[];
  /** Those that are wrong come first. */
  outputs: Output[];
}

const NAMES = new Intl.ListFormat("en");
export const namesOf = (files: { name: string }[]): string => NAMES.format(files.map(({ name }) => name));

type Verdicts = Map<TextFile, Verdict>;

const hasOutputName = ({ name }: TextFile): boolean => OUTPUT_NAME.test(name);
const isInForm = (verdict: Verdict | undefined): boolean =>
  verdict !== undefined && verdict.violation?.rule !== "format";

/** Checks the files against the input that the worker holds. Gives no verdicts if it could read none. */
async function check(worker: CoreWorker, files: TextFile[], opening?: Promise<unknown>): Promise<Verdicts> {
  const verdicts: Verdicts = new Map();
  try {
    await opening;
    for (const file of files) verdicts.set(file, await worker.call("check", file.text));
  } catch (thrown) {
    if (isFatal(toFault(thrown))) throw thrown;
  }
  return verdicts;
}

function wrongFirst(files: TextFile[], verdicts: Verdicts): Output[] {
  const right = files.filter((file) => verdicts.get(file)?.accepted);
  const wrong = files.filter((file) => !right.includes(file));
  // A judge has no output to give where answers are scored, and its own is seldom wrong.
  const isAttempt = (verdict?: Verdict) => verdict && (!verdict.accepted || verdict.objective !== undefined);
  return [...wrong, ...right].map((file) =>
    isAttempt(verdicts.get(file)) && (wrong.includes(file) || wrong.length === 0)
      ? { ...file, isYours: true }
      : file,
  );
}

/** The files as outputs for the open input, if all of them are. Those that are `readable` could be plans. */
async function asOutputs(files: TextFile[], readable: TextFile[]): Promise<Output[] | undefined> {
  const input = { name: "", text: solved()?.source.input ?? "" };
  const verdicts: Verdicts = solved() ? await check(mainWorker, [input, ...files]) : new Map();
  const fits = (file: TextFile) => {
    const verdict = verdicts.get(file);
    // Where even the input has the form of an output, that form tells nothing.
    const hasForm = isInForm(verdict) && !isInForm(verdicts.get(input)) && !isBlank(file.text);
    const signs = [hasForm, hasOutputName(file), !readable.includes(file)].filter(Boolean);
    return verdict?.accepted || signs.length >= 2;
  };
  return files.every(fits) ? wrongFirst(files, verdicts) : undefined;
}

async function sortBuild(worker: CoreWorker, files: TextFile[], known: TextFile[]): Promise<SortedFiles> {
  // A file that a manifest includes is not known by its content, but a schedule is.
  const others = files.filter((file) => !known.includes(file) && !isBlank(file.text));
  if (others.length === 0) return { inputs: files, outputs: [] };
  const verdicts = await check(worker, others, worker.call("open", "plan", about("plan").sampleInput, {}));
  const outputs = others.filter((file) => isInForm(verdicts.get(file)));
  return { inputs: files.filter((file) => !outputs.includes(file)), outputs };
}

async function sort(worker: CoreWorker, files: TextFile[]): Promise<SortedFiles> {
  const readers = new Map<TextFile, Problem[]>();
  const ofBuild: TextFile[] = [];
  for (const file of files) {
    if (await worker.call("isBuildFile", file.text)) ofBuild.push(file);
    else readers.set(file, await worker.call("recognise", file.text));
  }
  if (ofBuild.length > 0) return sortBuild(worker, files, ofBuild);
  const readersOf = (file: TextFile) => readers.get(file) ?? [];
  const besides = (input: TextFile) => files.filter((file) => file !== input);
  const withInput = (input: TextFile, verdicts: Verdicts = new Map()): SortedFiles => {
    recognised.set({ input: input.text, readers: readersOf(input) });
    return { inputs: [input], outputs: wrongFirst(besides(input), verdicts) };
  };
  const refusal = (inputs: TextFile[]) =>
    new Error(`${namesOf(inputs)} each hold an input; open one at a time`);

  const readable = files.filter((file) => readersOf(file).length > 0);
  const strict = readable.filter((file) => readersOf(file).some((reader) => !about(reader).loose));
  if (strict.length > 1) throw refusal(strict);
  // Many texts can be read as a plan, even some outputs. The input is the one that the others are outputs for.
  for (const input of files.length === 1 ? [] : strict.length > 0 ? strict : readable) {
    const opening = worker.call("open", readersOf(input)[0] ?? "plan", input.text, {});
    const verdicts = await check(worker, besides(input), opening);
    if (strict.length > 0 || besides(input).every((file) => isInForm(verdicts.get(file))))
      return withInput(input, verdicts);
  }
  const outputs = strict.length === 0 && (await asOutputs(files, readable));
  if (outputs) return { inputs: [], outputs };

  const unnamed = (some: TextFile[]) => some.filter((file) => !hasOutputName(file));
  const [input] =
    [files, unnamed(readable), unnamed(files), readable].find(({ length }) => length === 1) ?? [];
  if (input) return withInput(input);
  if (readable.length > 0) throw refusal(readable);
  throw new Error(`no problem can read ${namesOf(files)}; open the input alone to see what is wrong with it`);
}

/** One file goes to the box that it was put in. */
export async function sortFiles(files: TextFile[], box: Box | undefined): Promise<SortedFiles> {
  if (files.length === 1 && box)
    return box === "input" ? { inputs: files, outputs: [] } : { inputs: [], outputs: files };
  const worker = new CoreWorker();
  return sort(worker, files).finally(() => worker.end());
}
