// Fetches the views and the comparison whenever the answer, the case or the expected output changes.

import type { Timeline } from "../../pkg/core.js";
import { mainWorker } from "../core/client.ts";
import { layersOf } from "../core/layers.ts";
import { scheduleOf, timesOf } from "../core/schedule.ts";
import { nextTask } from "../lib/next-task.ts";
import { about, controlsOf } from "../state/catalogue.ts";
import type { Drawing, DrawingRequest } from "../state/drawing.ts";
import { drawing, isDrawing, isLarge } from "../state/drawing.ts";
import { search } from "../state/search.ts";
import { solution, solved } from "../state/solution.ts";
import { view } from "../state/view.ts";
import { isBlank, work } from "../state/work.ts";
import { endRun } from "./crash-guard.ts";
import { selectPendingLine } from "./select.ts";
import { fail } from "./solution.ts";

/** While answers stream in, drawing pauses this many times as long as it took, to leave the cores to the search. */
const THROTTLE_RATIO = 6;
/** The recorded run of a longer build is drawn after our schedule, so that the first picture comes sooner. */
const LONG_BUILD_CHARACTERS = 500_000;
const MIN_THROTTLE_MS = 250;
const MAX_THROTTLE_MS = 2500;

function wanted(): DrawingRequest | undefined {
  const current = solved();
  if (!current) return undefined;
  const caseIndex = Math.min(
    work.value.challenge?.caseIndex ?? view.value.caseIndex,
    current.summary.cases.length - 1,
  );
  const { problem, expected, isYours = false, challenge } = work.value;
  const { strict, rule, isEditing: wantsEditor, question, isRevealed } = view.value;
  const { drawsOutputs } = about(problem);
  const hidesOurs = drawsOutputs && challenge !== undefined && !isRevealed;
  const isEditing = drawsOutputs && (hidesOurs || Boolean(wantsEditor));
  return {
    solved: current,
    caseIndex,
    expected,
    isYours,
    strict,
    hidesOurs,
    isEditing,
    rule: controlsOf(problem).planning && !isEditing ? rule : undefined,
    questionIndex: drawsOutputs ? undefined : question,
  };
}

const VIEW_KEYS = [
  "caseIndex",
  "expected",
  "isYours",
  "strict",
  "rule",
  "isEditing",
  "questionIndex",
  "hidesOurs",
] as const;

function hasSameView(a: DrawingRequest, b: DrawingRequest | undefined): boolean {
  return VIEW_KEYS.every((key) => a[key] === b?.[key]);
}

/** Builds the pictures' index of a timeline in a task of its own, so that the task that draws is shorter. */
async function indexed(timeline: Timeline): Promise<Timeline> {
  await nextTask();
  scheduleOf(timeline);
  return timeline;
}

/** Only our timeline has its load plotted over time. */
async function indexedAsOurs(timeline: Timeline): Promise<Timeline> {
  await indexed(timeline);
  await nextTask();
  timesOf(timeline);
  return timeline;
}

/** Does the same for what else the pictures of a large input derive. */
async function prepare({ graphView, ours, theirs }: Drawing): Promise<void> {
  if (theirs) await indexed(theirs);
  if (ours.groups.length > 1) return;
  await nextTask();
  layersOf(graphView);
}

type OtherSide = Pick<Drawing, "theirs" | "whose" | "thisRun" | "editable" | "ruleSchedule" | "isPartial">;

/** What is drawn under ours: a rule's schedule, the visitor's output, or else the run that the input records. */
async function otherSide(next: DrawingRequest, sameCase: Drawing | undefined): Promise<OtherSide> {
  const { caseIndex, expected, rule, isEditing, solved } = next;
  const isKept =
    sameCase?.expected === expected && sameCase.rule === rule && sameCase.isEditing === isEditing;
  const kept = isKept ? sameCase : undefined;
  // A link may name a rule of a later release, or one that is too slow for its input.
  const ruleSchedule =
    rule === undefined || kept
      ? kept?.ruleSchedule
      : await mainWorker.call("ruleSchedule", rule).catch(() => undefined);
  if (ruleSchedule) return { ruleSchedule, theirs: ruleSchedule.timeline, whose: ruleSchedule };
  if (isEditing) {
    const editable = kept?.editable ?? (await mainWorker.call("editable", caseIndex, expected));
    return { editable, theirs: editable.timeline, whose: "yours" };
  }
  if (isBlank(expected) && solved.source.settings.against !== undefined) {
    const [thisRun, theirs] = kept ? [kept.thisRun, kept.theirs] : await mainWorker.call("bothRuns");
    return { whose: "earlier", thisRun, theirs };
  }
  const whose = isBlank(expected) ? "recorded" : next.isYours ? "yours" : "expected";
  const isLong = solved.summary.reading?.isBuild && solved.source.input.length > LONG_BUILD_CHARACTERS;
  if (whose === "recorded" && isLong && !sameCase) return { whose, isPartial: true };
  if (kept && !kept.isPartial) return { whose, theirs: kept.theirs };
  if (isBlank(expected))
    return { whose, theirs: solved.summary.reading && (await mainWorker.call("recordedRun")) };
  const isSchedule = about(solved.source.problem).drawsOutputs;
  return { whose, theirs: isSchedule ? await mainWorker.call("timeline", caseIndex, expected) : undefined };
}

/** Turns to the first wrong case, unless the user has chosen one. */
function onFirstWrongCase(request: DrawingRequest, drawn: Drawing): Drawing | Promise<Drawing> {
  const caseIndex = drawn.comparison?.verdict.cases.findIndex(({ accepted }) => !accepted) ?? -1;
  if (view.value.isCaseChosen || work.value.challenge || caseIndex < 0 || caseIndex === drawn.caseIndex)
    return drawn;
  if (solved()?.summary !== drawn.solved.summary) return drawn;
  view.patch({ caseIndex, picked: undefined, time: undefined, zoom: undefined });
  return draw({ ...request, caseIndex }, drawn);
}

/** Asks the worker only for the parts that changed. The others keep their identity, and so their layout. */
async function draw(next: DrawingRequest, last: Drawing | undefined): Promise<Drawing> {
  const { caseIndex, expected, isYours, strict, questionIndex } = next;
  const { answer, summary, source } = next.solved;
  const sameInput = last?.solved.summary === summary ? last : undefined;
  const sameCase = sameInput?.caseIndex === caseIndex ? sameInput : undefined;
  const sameOurs = sameInput?.solved.answer.output === answer.output;
  const sameTheirs = sameInput?.expected === expected && sameInput.isYours === isYours;
  // The timeline is the larger reply, so it comes first: the page receives it while the worker makes the graph.
  const [ours, graphView, question, other, comparison, ourCaseLines] = await Promise.all([
    (sameOurs && !sameCase?.question && sameCase?.ours) ||
      mainWorker.call("timeline", caseIndex, answer.output).then(indexedAsOurs),
    sameCase?.graphView ??
      (source.settings.against === undefined
        ? mainWorker.call("graphView", caseIndex)
        : mainWorker.call("graphOfBothRuns")),
    questionIndex === undefined ? undefined : mainWorker.call("question", caseIndex, questionIndex),
    otherSide(next, sameCase),
    isBlank(expected) || next.rule !== undefined
      ? undefined
      : (sameOurs && sameTheirs && sameInput?.strict === strict && sameInput.comparison) ||
        mainWorker.call("compare", answer.output, expected, strict, isYours),
    summary.cases.length > 1
      ? (sameOurs && sameInput?.ourCaseLines) || mainWorker.call("caseLines", answer.output)
      : undefined,
  ]);
  return {
    ...next,
    ...other,
    graphView,
    ours: question?.timeline ?? ours,
    question,
    comparison,
    ourCaseLines,
  };
}

export function drawOnChange(): void {
  let busy = false;
  let throttledUntil = 0;
  let throttleTimer: number | undefined;

  async function refresh(): Promise<void> {
    if (busy) return;
    clearTimeout(throttleTimer);
    const [next, last] = [wanted(), drawing.value];
    const isStale =
      next !== undefined && !(next.solved === last?.solved && hasSameView(next, last) && !last.isPartial);
    isDrawing.set(isStale);
    if (!next || !isStale) return;
    const began = performance.now();
    const isStreamed =
      search.value.running && next.solved.summary === last?.solved.summary && hasSameView(next, last);
    if (isStreamed && !last?.isPartial && began < throttledUntil) {
      throttleTimer = window.setTimeout(refresh, throttledUntil - began);
      return;
    }
    const isCurrent = () => solved()?.summary === next.solved.summary;
    busy = true;
    try {
      const drawn = await onFirstWrongCase(next, await draw(next, last));
      if (isLarge(drawn)) await prepare(drawn);
      // Receiving a large view takes about as long as showing it, so each gets a task of its own.
      await nextTask();
      if (isCurrent()) {
        endRun();
        drawing.set(drawn);
        selectPendingLine(drawn);
      }
    } catch (thrown) {
      if (isCurrent()) fail(next.solved.source, thrown);
    }
    busy = false;
    const ended = performance.now();
    throttledUntil =
      ended + Math.min(MAX_THROTTLE_MS, Math.max(MIN_THROTTLE_MS, (ended - began) * THROTTLE_RATIO));
    void refresh();
  }

  // A microtask later, so that changes to several stores are drawn once.
  for (const store of [solution, view, work, search]) store.listen(() => queueMicrotask(refresh));
}
