// The controls for scheduling by hand: the tray, what can be done with the selected bar, the hint, and undo.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Editable, PickedStep, TaskId } from "../../pkg/core.js";
import {
  aimAt,
  askForHint,
  changeBar,
  drop,
  followHints,
  makeMove,
  pickUp,
  putBack,
  shiftAim,
  stopEditing,
} from "../actions/hand.ts";
import { redo, undo } from "../actions/undo.ts";
import { roundedObjective } from "../core/answers.ts";
import { spokenTime } from "../core/calendar.ts";
import type { Selection } from "../core/views.ts";
import { groupsOf } from "../pictures/model/groups.ts";
import { selectedRunOn } from "../pictures/model/selection.ts";
import type { EditingProps } from "../pictures/props.ts";
import { about } from "../state/catalogue.ts";
import type { Drawing } from "../state/drawing.ts";
import { type Hand, hand } from "../state/hand.ts";
import { undoStacks } from "../state/history.ts";
import { useStore } from "../state/store.ts";
import { Button } from "../ui/Button.tsx";
import { capitalised, classes, formatted } from "../ui/words.ts";
import { objectiveName, valueInWords } from "./objective.ts";
import "./teaching.css";

/** The tray shows this many tasks, and the selected one. */
const MAX_CHIPS = 40;

const CHIP_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
]);

const stage = () => document.querySelector<HTMLElement>('[data-picture="timeline"] [role="application"]');
const chips = () => [...document.querySelectorAll<HTMLElement>(".tray .chip")];

/** The chart takes the keys that aim and drop. On a phone its lanes may be below the screen. */
function pickUpForKeys(pick: PickedStep): void {
  pickUp(pick);
  stage()?.focus({ preventScroll: true });
  stage()?.scrollIntoView({ block: "nearest" });
}

function moveAlongTray({ key, target }: KeyboardEvent): void {
  const step = CHIP_STEPS.get(key);
  if (step) chips()[chips().indexOf(target as HTMLElement) + step]?.focus();
}

function resultOf(drawn: Drawing, { preview }: Hand): string | undefined {
  const { goal } = about(drawn.solved.source.problem);
  if (preview?.moved?.fault) return "Breaks a rule";
  return (
    preview?.moved &&
    `${capitalised(objectiveName(drawn))} ${valueInWords(drawn, roundedObjective(goal, preview.moved.objective))}`
  );
}

export function editingProps(drawn: Drawing, held: Hand): EditingProps {
  const [, lane, start = 0, end = 0] = held.preview?.moved?.step ?? [];
  return {
    isHolding: held.pick !== undefined,
    places: held.places,
    aim: held.aim,
    outline: lane === undefined ? undefined : { lane, start, end },
    label: held.aim?.isAllowed ? resultOf(drawn, held) : "Not here",
    onPick: pickUp,
    onAim: aimAt,
    onShift: shiftAim,
    onDrop: drop,
    onCancel: putBack,
  };
}

function Tray({
  drawn,
  editable,
  selected,
}: {
  drawn: Drawing;
  editable: Editable;
  selected?: TaskId;
}): JSX.Element | null {
  const held = useStore(hand, ({ pick }) => (pick?.bar === undefined ? pick?.task : undefined));
  // A task that the keyboard took from the tray is followed by the next one, so the focus comes back.
  const takenByKey = useRef(false);
  useLayoutEffect(() => {
    if (!takenByKey.current) return;
    takenByKey.current = false;
    if (document.activeElement === stage()) chips()[0]?.focus();
  }, [editable]);
  const all = [...editable.ready, ...editable.waiting];
  if (all.length === 0) return null;
  const isSelectedLater = selected !== undefined && all.indexOf(selected) >= MAX_CHIPS;
  const shown = [...(isSelectedLater ? [selected] : []), ...all.slice(0, MAX_CHIPS)];
  const chip = (task: TaskId, at: number) => {
    const { name, detail, group = -1 } = drawn.graphView.graph.nodes[task] ?? {};
    const style = `style-${groupsOf(drawn.ours).byIndex[group]?.style ?? "main"}`;
    return (
      <button
        key={task}
        type="button"
        class={classes("chip", editable.ready.includes(task) ? style : "style-absent")}
        aria-pressed={task === held}
        title={detail}
        data-drags-to-chart
        onPointerDown={({ button }) => button === 0 && pickUp({ task })}
        tabIndex={at === 0 ? 0 : -1}
        onKeyDown={moveAlongTray}
        onClick={({ detail: clicks }) => {
          takenByKey.current = clicks === 0;
          pickUpForKeys({ task });
        }}
      >
        <strong>{name}</strong> {detail}
      </button>
    );
  };
  return (
    <section class="pic tray" aria-label="Tray">
      {shown.map(chip)}
      {all.length > shown.length && (
        <span>and {formatted(all.length - shown.length)} more: search for one by name</span>
      )}
    </section>
  );
}

function BarControls({
  editable,
  pick,
  mode,
}: {
  editable: Editable;
  pick?: PickedStep;
  mode?: number;
}): JSX.Element {
  const { allowsCopies, disks, diskOf } = editable;
  const modes = editable.modes?.[pick?.task ?? 0] ?? [];
  return (
    <>
      <Button label="Move" hint="m" disabled={!pick} onClick={() => pick && pickUpForKeys(pick)} />
      {allowsCopies && (
        <Button
          label="Duplicate"
          disabled={!pick}
          onClick={() => pick && pickUpForKeys({ task: pick.task })}
        />
      )}
      <Button
        label={allowsCopies ? "Drop" : "To the tray"}
        disabled={!pick}
        onClick={() => pick && changeBar(pick, "remove")}
      />
      {pick && modes.length > 1 && (
        <select
          class="entry"
          aria-label="Mode"
          value={mode}
          onChange={({ currentTarget }) => changeBar(pick, { mode: Number(currentTarget.value) })}
        >
          {modes.map(([number, words]) => (
            <option key={number} value={number}>
              {words}
            </option>
          ))}
        </select>
      )}
      {disks.length > 0 && (
        <select
          class="entry"
          aria-label="Disk"
          disabled={!pick}
          value={diskOf[pick?.task ?? 0]}
          onChange={({ currentTarget }) => pick && changeBar(pick, { disk: currentTarget.selectedIndex })}
        >
          {disks.map((name, index) => (
            <option key={name} value={index}>
              {name}
            </option>
          ))}
        </select>
      )}
    </>
  );
}

function statusOf(drawn: Drawing, held: Hand): NonNullable<Hand["message"]> {
  const { pick, preview, message } = held;
  const advice = drawn.theirs?.bars.length
    ? "Drag a bar of yours, or select it and press Move."
    : "Drag a task from the tray to the chart, or press it.";
  if (!pick) return message ?? { tone: "info", text: advice };
  if (preview?.refusal) return { tone: "bad", text: preview.refusal };
  if (preview?.moved?.fault) return { tone: "bad", text: `That breaks a rule: ${preview.moved.fault}.` };
  const [name, [, lane = 0, start] = []] = [
    drawn.graphView.graph.nodes[pick.task]?.name,
    preview?.moved?.step,
  ];
  const place = `${name} on ${drawn.theirs?.lanes[lane]?.name} at ${spokenTime(drawn.ours, start ?? 0) ?? formatted(start ?? 0)}. ${resultOf(drawn, held)}. `;
  return {
    tone: "info",
    text: `${start === undefined ? "" : place}Tap a marked place, or use the arrows and Enter.`,
  };
}

export function EditBar({
  drawn,
  editable,
  selection,
}: {
  drawn: Drawing;
  editable: Editable;
  selection?: Selection;
}): JSX.Element {
  const held = useStore(hand);
  const { past, future } = useStore(undoStacks);
  const run = selectedRunOn("theirs", { ...drawn, selection })?.run;
  const { tone, text } = statusOf(drawn, held);
  const { hint } = held;
  // The menu that starts the editor is far from it.
  useLayoutEffect(() => {
    if (document.activeElement?.closest(".menu")) (chips()[0] ?? stage())?.focus({ preventScroll: true });
  }, []);
  return (
    <section class="edit-bar" aria-label="Editing by hand">
      <div class="edit-row">
        <p class={`edit-status ${tone}`}>
          <span role="status">{text}</span>{" "}
          {hint && (
            <button type="button" class="text-button" onClick={() => makeMove(hint)}>
              Make this move
            </button>
          )}
          {held.pick && (
            <button type="button" class="text-button" onClick={putBack}>
              Cancel
            </button>
          )}
        </p>
        <BarControls
          editable={editable}
          mode={run?.bar.mode}
          pick={run && { task: run.bar.task, bar: run.index }}
        />
        <Button label="Hint" onClick={askForHint} />
        {about(drawn.solved.source.problem).goal === "exact" && !drawn.hidesOurs && (
          <Button label="Improve" onClick={followHints} />
        )}
        <Button icon="undo" iconOnly label="Undo the move" disabled={past.length === 0} onClick={undo} />
        <Button icon="redo" iconOnly label="Redo the move" disabled={future.length === 0} onClick={redo} />
        {!drawn.hidesOurs && <Button label="Stop editing" onClick={stopEditing} />}
      </div>
      <Tray drawn={drawn} editable={editable} selected={selection?.task} />
    </section>
  );
}
