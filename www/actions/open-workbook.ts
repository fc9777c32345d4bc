// Opens a sheet of a workbook. Its hidden cells never enter the page unless the user says so.

import type { Settings } from "../../pkg/core.js";
import { callInNewWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { readSheets, type Sheet } from "../files/read.ts";
import { ask, notify, reportFailure } from "./notices.ts";
import { openPlan } from "./open-plan.ts";

/** Of a workbook, this many sheets are searched for tasks and offered. */
const MAX_SHEETS = 24;

async function visibleCells({ csv, hiddenLines, hiddenColumns }: Sheet, answers: Settings): Promise<string> {
  const hasHidden = hiddenLines.length + hiddenColumns.length > 0;
  return hasHidden ? callInNewWorker("visibleCells", csv, hiddenLines, hiddenColumns, answers) : csv;
}

/** `onOpen` runs when a sheet is open, which may be after a question about its hidden cells. */
export async function openWorkbook(file: File, onOpen: () => Promise<void>): Promise<void> {
  const sheets = (await readSheets(file)).slice(0, MAX_SHEETS);
  const showing = (sheet: Sheet, answers: Settings) => () =>
    show(sheet, answers).catch(reportFailure("Nothing was opened"));
  const show = async (sheet: Sheet, answers: Settings): Promise<void> => {
    const title = `the sheet “${sheet.name}” of ${file.name}`;
    try {
      const input = await visibleCells(sheet, answers);
      openPlan(input, `Opened ${title}.`, { fileName: file.name });
    } catch (thrown) {
      const { reason, choices } = toFault(thrown);
      if (!choices) throw thrown;
      const actions = choices.map(({ label, options }) => ({ label, run: showing(sheet, options) }));
      return ask({ title: `Before ${title} opens`, text: reason, actions });
    }
    await onOpen();
    const others = sheets.filter((other) => other !== sheet);
    const actions = others.map((other) => ({ label: other.name, run: showing(other, {}) }));
    if (actions.length > 0)
      notify({ topic: "sheet", tone: "info", text: "Open another of its sheets:", actions });
  };
  const texts = sheets.map(({ csv }) => csv);
  const first =
    sheets[(sheets.length === 1 ? 0 : await callInNewWorker("likeliestSheet", texts)) ?? sheets.length];
  if (first) return show(first, {});
  const text = `The durations and the dependencies of ${file.name} seem to be on different sheets, and one sheet is read. Put them on one, or open:`;
  const actions = sheets.map((sheet) => ({ label: sheet.name, run: showing(sheet, {}) }));
  ask({ title: "Which sheet?", text, actions });
}
