// Opens the files that only `plan` reads: those of a build, and workbooks.

import { CoreWorker, mainWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { requireSize } from "../files/read.ts";
import { readSheets, type Sheet } from "../files/workbook.ts";
import { solution } from "../state/solution.ts";
import { filesOf, newWork, type Work, work } from "../state/work.ts";
import type { TextFile } from "../storage/drafts.ts";
import { withNewInput } from "./edit.ts";
import { notify } from "./notices.ts";
import { open } from "./open.ts";
import { namesOf } from "./sort-files.ts";
import { whenRead } from "./what-if.ts";

/** Of a workbook, this many sheets are searched for tasks and offered. */
const MAX_SHEETS = 24;

export function openPlan(input: string, text: string, parts: Partial<Work> = {}): void {
  const fresh = newWork("plan", { input, own: true, pasted: true });
  open({ ...(work.value.problem === "plan" ? withNewInput(input) : fresh), ...parts }, text);
}

export async function openBuild(given: TextFile[], parts: Partial<Work> = {}): Promise<void> {
  const files = given.map(({ name, text }) => ({ name, text }));
  // The open work keeps its worker until the files are known to be good.
  const worker = new CoreWorker();
  const plan = await worker.call("extract", files).catch((thrown) => {
    worker.end();
    const { file, line, reason } = toFault(thrown);
    throw new Error(file === undefined ? reason : `${file}, line ${line}: ${reason}`);
  });
  mainWorker.takeOver(worker);
  // The plan is known to be one, and has its own machines and unit.
  open(newWork("plan", { input: plan, files, own: true, ...parts }), `Opened the plan in ${namesOf(files)}.`);
}

/** Resolves to whether the files make one build with those that the open plan came from. */
export async function completeBuild(files: TextFile[]): Promise<boolean> {
  if (work.value.problem !== "plan") return false;
  await whenRead();
  const now = solution.value;
  const mayBeBuild = now.status === "failed" || (now.status === "solved" && now.summary.reading?.isBuild);
  if (!mayBeBuild) return false;
  const kept = filesOf(work.value).filter(({ name }) => files.every((file) => file.name !== name));
  return (
    kept.length > 0 &&
    openBuild([...kept, ...files]).then(
      () => true,
      () => false,
    )
  );
}

/** The first sheet that has dependencies, or else the first that has tasks. */
async function likeliest(sheets: Sheet[]): Promise<Sheet | undefined> {
  if (sheets.length < 2) return sheets[0];
  const worker = new CoreWorker();
  let withTasks: Sheet | undefined;
  try {
    for (const sheet of sheets) {
      if (!(await worker.call("recognise", sheet.text)).includes("plan")) continue;
      if ((await worker.call("preview", sheet.text, {}))?.hasLinks) return sheet;
      withTasks ??= sheet;
    }
  } finally {
    worker.end();
  }
  return withTasks ?? sheets[0];
}

export async function openWorkbook(file: File): Promise<void> {
  requireSize(file);
  const sheets = (await readSheets(file)).slice(0, MAX_SHEETS);
  const show = (sheet: Sheet) => {
    openPlan(sheet.text, `Opened the sheet “${sheet.name}” of ${file.name}.`);
    const actions = sheets
      .filter((other) => other !== sheet)
      .map((other) => ({ label: other.name, run: () => show(other) }));
    if (actions.length > 0)
      notify({ topic: "sheet", tone: "info", text: "Open another of its sheets:", actions });
  };
  const first = await likeliest(sheets);
  if (first) show(first);
}
