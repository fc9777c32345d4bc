// Makes the findings on a plan's answer, in a worker of their own, and applies the changes that they suggest.

import type { Adjustment, WhatIf } from "../../pkg/core.js";
import { CoreWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { holdsFor, isSameAnswer, reporting } from "../state/report.ts";
import type { Solved } from "../state/solution.ts";
import { work } from "../state/work.ts";
import { applyWhatIf } from "./edit.ts";
import { setCapacity } from "./what-if.ts";

const REPORT_MS = 1500;

export async function requestReport(subject: Solved): Promise<void> {
  const known = reporting.value;
  if (isSameAnswer(known.subject, subject)) return;
  const stands = holdsFor(known.subject, subject);
  // Of a large build, findings that are under way come much sooner than new ones.
  if (stands && known.worker) return;
  known.worker?.end();
  const worker = new CoreWorker();
  reporting.set({ subject, worker, report: stands ? known.report : undefined });
  const { problem, input, settings } = subject.source;
  try {
    await worker.call("open", problem, input, settings);
    reporting.set({
      subject,
      report: await worker.call("report", subject.answer, { timeLimitMs: REPORT_MS }),
    });
  } catch (thrown) {
    if (reporting.value.subject === subject) reporting.set({ subject, fault: toFault(thrown) });
  } finally {
    worker.end();
  }
}

function setWhatIfs(whatIfs: WhatIf[]): void {
  applyWhatIf({ settings: { whatIfs: whatIfs.length > 0 ? whatIfs : undefined } });
}

export function tryChange(adjustment: Adjustment): void {
  if ("machines" in adjustment) applyWhatIf({ settings: { machines: adjustment.machines } });
  else if ("capacity" in adjustment) setCapacity(...adjustment.capacity);
  else setWhatIfs([...(work.value.settings.whatIfs ?? []), adjustment.whatIf]);
}

export function removeWhatIf(index: number): void {
  setWhatIfs((work.value.settings.whatIfs ?? []).toSpliced(index, 1));
}

/** In percent. Without one, only durations with three-point estimates are uncertain. */
export function setSpread(spread: number | undefined): void {
  applyWhatIf({ settings: { spread } });
}

export function removeEarlierRun(): void {
  applyWhatIf({ settings: { against: undefined } });
}
