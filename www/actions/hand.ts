// Changes the visitor's schedule by hand. The core knows the rules: it finds the places, and makes or refuses a move.

import type { Move, MoveKind, PickedStep, Place } from "../../pkg/core.js";
import { roundedObjective } from "../core/answers.ts";
import { mainWorker } from "../core/client.ts";
import { about } from "../state/catalogue.ts";
import { type Drawing, drawing } from "../state/drawing.ts";
import { hand, nearestPlace } from "../state/hand.ts";
import { solved } from "../state/solution.ts";
import { view } from "../state/view.ts";
import { isBlank, work } from "../state/work.ts";
import { saveCopy } from "./drafts.ts";
import { notify, reportFailure } from "./notices.ts";
import { select } from "./select.ts";
import { undoably } from "./undo.ts";

export type Start = "theirs" | "ours" | "empty";

const IMPROVE_MS = 3000;
const fail = reportFailure("The move was not made");

/** Nothing while the pictures are behind the text, since a pick names a bar of the picture. */
function current(): Drawing | undefined {
  const drawn = drawing.value;
  return drawn?.expected === work.value.expected && drawn.solved.summary === solved()?.summary
    ? drawn
    : undefined;
}

const baseOf = ({ caseIndex, expected }: Drawing): [number, string] => [caseIndex, expected];

export function replaceSchedule(expected: string): void {
  undoably(() => work.patch({ expected, own: true, isYours: true, expectedFrom: "input" }));
}

/** Where the visitor has no output, the other cases are ours. */
async function clear({ caseIndex, expected, solved }: Drawing): Promise<void> {
  const output = isBlank(expected) ? solved.answer.output : expected;
  const { moved } = await mainWorker.call("makeMove", caseIndex, output, {
    pick: { task: 0 },
    kind: "clear",
  });
  if (moved && work.value.expected === expected) replaceSchedule(moved.output);
}

export async function startEditing(start: Start): Promise<void> {
  const drawn = current();
  if (!drawn) return;
  view.patch({ isEditing: true, isCaseChosen: true, rule: undefined, time: undefined, picked: undefined });
  if (start !== "theirs" && !isBlank(drawn.expected) && work.value.own) {
    saveCopy(work.value);
    notify({ topic: "opened", tone: "info", text: "The output that you had is kept under Drafts." });
  }
  if (start === "ours") replaceSchedule(drawn.solved.answer.output);
  else if (start === "empty") await clear(drawn).catch(fail);
  else if (!isBlank(drawn.expected)) work.patch({ isYours: true });
}

export function stopEditing(): void {
  view.patch({ isEditing: false });
  putBack();
}

export function putBack(): void {
  hand.set({});
}

export function putBackOnChange(): void {
  work.listen(putBack);
  view.listen((now, before) => now.caseIndex !== before.caseIndex && putBack());
}

export function pickUp(pick: PickedStep): void {
  const drawn = current();
  if (!drawn) return;
  const loading = mainWorker.call("places", ...baseOf(drawn), pick).then((places) => {
    if (hand.value.pick !== pick) return;
    hand.patch({ places });
    const bar = drawn.theirs?.bars[pick.bar ?? -1];
    const from = hand.value.pointer ?? (bar && { lane: bar.lane, time: bar.start });
    const open = places.filter(({ isAllowed }) => isAllowed);
    const atEnd = open.filter(({ until }) => until === undefined).sort((a, b) => a.time - b.time);
    aim(from ? nearestPlace(places, from.lane, from.time) : (atEnd[0] ?? open[0] ?? places[0]));
  }, fail);
  hand.set({ pick, loading });
}

/** Only one preview is asked for at a time, so that a fast pointer builds no queue. */
async function preview(): Promise<void> {
  const [{ pick, aim: place, isPreviewing }, drawn] = [hand.value, current()];
  if (!pick || !place || !drawn || isPreviewing) return;
  hand.patch({ isPreviewing: true });
  const result = await mainWorker.call("makeMove", ...baseOf(drawn), { pick, kind: { to: place } });
  if (hand.value.pick !== pick) return;
  hand.patch({ isPreviewing: false, preview: result });
  if (hand.value.aim !== place) await preview();
}

function aim(place: Place | undefined): void {
  if (!place || place === hand.value.aim) return;
  hand.patch({ aim: place });
  preview().catch(fail);
}

export function aimAt(lane: number, time: number): void {
  const { pick, places } = hand.value;
  if (!pick) return;
  if (places) aim(nearestPlace(places, lane, time));
  else hand.patch({ pointer: { lane, time } });
}

/** Goes to a neighbouring lane, or along the lane to a neighbouring place. */
export async function shiftAim(lanes: number, steps: number): Promise<void> {
  await hand.value.loading;
  const { places = [], aim: place } = hand.value;
  if (!place) return;
  const along = places[places.indexOf(place) + steps];
  if (lanes !== 0) aim(nearestPlace(places, place.lane + lanes, place.time));
  else if (along?.lane === place.lane) aim(along);
}

export async function drop(): Promise<void> {
  await hand.value.loading;
  const { pick, aim: place } = hand.value;
  if (pick && place) await makeMove({ pick, kind: { to: place } });
}

export async function makeMove(move: Move): Promise<void> {
  const drawn = current();
  if (!drawn) return;
  putBack();
  const { moved, refusal } = (await mainWorker.call("makeMove", ...baseOf(drawn), move).catch(fail)) ?? {};
  if (work.value.expected !== drawn.expected) return;
  if (refusal) hand.set({ message: { tone: "bad", text: refusal } });
  if (!moved) return;
  replaceSchedule(moved.output);
  select(moved.step && { task: move.pick.task, bar: { side: "theirs", index: moved.step[0] } });
}

export function changeBar(pick: PickedStep, kind: MoveKind): void {
  void makeMove({ pick, kind });
}

export async function askForHint(): Promise<void> {
  const drawn = current();
  if (!drawn) return;
  const asked = { tone: "info", text: "Trying moves…" } as const;
  hand.set({ message: asked });
  try {
    const { text, suggested: hint } = await mainWorker.call("hint", ...baseOf(drawn));
    const preview = hint && (await mainWorker.call("makeMove", ...baseOf(drawn), hint));
    const [{ goal }, { objective }] = [about(drawn.solved.source.problem), drawn.solved.summary];
    const value = preview?.moved && roundedObjective(goal, preview.moved.objective);
    const result = preview && !drawn.ours.calendar ? ` The ${objective} is then ${value}.` : "";
    if (hand.value.message === asked)
      hand.set({ hint, preview, message: { tone: "info", text: text + result } });
  } catch (thrown) {
    reportFailure("There is no hint")(thrown);
  }
}

/** For a problem without a search: makes the moves that Hint would suggest, as one step of undo. */
export async function followHints(): Promise<void> {
  const drawn = current();
  if (!drawn) return;
  let output = drawn.expected;
  try {
    for (const until = performance.now() + IMPROVE_MS; performance.now() < until; ) {
      const { suggested } = await mainWorker.call("hint", drawn.caseIndex, output);
      const result = suggested && (await mainWorker.call("makeMove", drawn.caseIndex, output, suggested));
      if (!result?.moved) break;
      output = result.moved.output;
    }
  } catch (thrown) {
    fail(thrown);
  }
  if (output === drawn.expected) await askForHint();
  else if (work.value.expected === drawn.expected) replaceSchedule(output);
}
