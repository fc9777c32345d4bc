// Opens files that are chosen or dropped: inputs, builds, expected outputs, scenario files and programs.

import { droppedFolders } from "../files/folder.ts";
import { isWorkbook, readTextFile } from "../files/read.ts";
import { SCENARIO_START } from "../state/scenario.ts";
import type { Box, DropTarget } from "../state/work.ts";
import { replaceExpected, withNewInput } from "./edit.ts";
import { notify, reportFailure } from "./notices.ts";
import { open } from "./open.ts";
import { joinBuild, openBuild, openFolder } from "./open-build.ts";
import { openScenarioFile } from "./open-link.ts";
import { openPlan } from "./open-plan.ts";
import { openWorkbook } from "./open-workbook.ts";
import { revealResults } from "./reveal.ts";
import { namesOf, type Output, type SortedFiles, sortFiles } from "./sort-files.ts";

const PLAN_NAME = /\.(csv|tsv|xml|gan|mmd|mpp|xer)$/i;

const refuse = reportFailure("Nothing was opened");

/** The page has room for one output, so the others are one click away. */
function offerOthers(shown: Output | undefined, outputs: Output[]): void {
  const actions = outputs
    .filter((other) => other !== shown)
    .map((other) => ({ label: other.name, run: () => openOutput(other, outputs) }));
  if (actions.length > 0) notify({ topic: "sheet", tone: "info", text: "Compare another output:", actions });
}

function openOutput(output: Output, outputs: Output[]): void {
  replaceExpected(
    output.text,
    `Opened ${output.name}.`,
    outputs.length > 1 ? Boolean(output.isYours) : output.isYours,
  );
  offerOthers(output, outputs);
}

async function openSorted({ inputs, outputs }: SortedFiles): Promise<void> {
  const [[input, ...more], [output]] = [inputs, outputs];
  if (!input) return output && openOutput(output, outputs);
  if (!output && (await joinBuild(inputs))) return;
  const theirs = output && { expected: output.text, expectedFrom: "input" as const, isYours: output.isYours };
  const parts = { ...theirs, fileName: input.name };
  const text = `Opened ${namesOf(output ? [input, output] : [input])}.`;
  if (more.length > 0) await openBuild(inputs, theirs);
  else if (!output && PLAN_NAME.test(input.name)) openPlan(input.text, text, parts);
  else open({ ...withNewInput(input.text), ...parts }, text);
  offerOthers(output, outputs);
}

async function load(files: File[], target: Box | undefined): Promise<void> {
  const areWorkbooks = await Promise.all(files.map(isWorkbook));
  const [workbook, ...rivals] = files.filter((_, at) => areWorkbooks[at] && target !== "expected");
  if (rivals.length > 0) throw new Error("open one workbook at a time");
  const texts = files.filter((file) => file !== workbook);
  const read = await Promise.all(texts.map((file) => readTextFile(file)));
  const scenario = read.find(({ text }) => SCENARIO_START.test(text));
  if (scenario) return openScenarioFile(scenario.name, scenario.text);
  if (workbook) await openWorkbook(workbook, () => openSorted({ inputs: [], outputs: read }));
  else await openSorted(await sortFiles(read, target));

  const guessed = read.find(({ encoding }) => !encoding.startsWith("UTF"));
  if (!guessed) return;
  const text = `${guessed.name} is not UTF-8, and is read as ${guessed.encoding}. If its letters look wrong, save it as UTF-8.`;
  notify({ topic: "encoding", tone: "warn", text });
}

async function distribute(files: File[], target: DropTarget | undefined): Promise<void> {
  // Inputs open even if the stress test's code cannot be fetched.
  const stress = await import("./stress/files.ts").catch(() => undefined);
  const others = stress ? await stress.takeStressFiles(files, target) : files;
  if (others.length > 0) await load(others, target === "input" || target === "expected" ? target : undefined);
}

export function openFiles(files: File[], target?: DropTarget): Promise<void> {
  return distribute(files, target).then(revealResults, refuse);
}

/** Takes files that are dropped anywhere on the page, and marks the page while they hover. */
export function acceptDrops(): void {
  const mark = (isOver: boolean) => document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? mark(false));
  addEventListener("drop", (event) => {
    mark(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    const [folder] = event.dataTransfer ? droppedFolders(event.dataTransfer) : [];
    if (folder && files.length > 1) return refuse(new Error("drop one folder, and nothing with it"));
    if (folder) return void openFolder(folder).then(revealResults, refuse);
    const box = event.target instanceof Element ? event.target.closest<HTMLElement>("[data-box]") : null;
    openFiles(files, box?.dataset.box as DropTarget | undefined);
  });
}
