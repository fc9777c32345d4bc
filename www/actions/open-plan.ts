// Opens the tables and workbooks that only `plan` reads.

import { CoreWorker } from "../core/client.ts";
import { requireSize } from "../files/read.ts";
import { readSheets, type Sheet } from "../files/workbook.ts";
import { newWork, type Work, work } from "../state/work.ts";
import { withNewInput } from "./edit.ts";
import { notify } from "./notices.ts";
import { open } from "./open.ts";

/** Of a workbook, this many sheets are searched for tasks and offered. */
const MAX_SHEETS = 24;

export function openPlan(input: string, text: string, parts: Partial<Work> = {}): void {
  const fresh = newWork("plan", { input, own: true, pasted: true });
  open({ ...(work.value.problem === "plan" ? withNewInput(input) : fresh), ...parts }, text);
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
