// The bar under the chart: the time cursor, and why the selected task starts when it does.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { TaskId } from "../../pkg/core.js";
import { setDuration } from "../actions/what-if.ts";
import { mainWorker } from "../core/client.ts";
import { Explanation, TimeControls } from "../pictures/index.ts";
import { selectedRun } from "../pictures/model/selection.ts";
import type { PictureProps } from "../pictures/props.ts";
import { controlsOf } from "../state/catalogue.ts";
import type { Drawing } from "../state/drawing.ts";
import type { Work } from "../state/work.ts";
import { formatted } from "../ui/words.ts";
import { RuleSteps } from "./Rules.tsx";
import { TaskWhatIfs } from "./TaskWhatIfs.tsx";

/** By what the what-ifs have divided a task's duration. Nothing until that is known. */
function useSpeedUp({ solved: { source }, graphView }: Drawing, task: TaskId): number | undefined {
  const [given, setGiven] = useState<{ of: Work; durations: (number | undefined)[] }>();
  const hasWhatIfs = Boolean(source.settings.whatIfs?.length);
  useEffect(() => {
    if (!hasWhatIfs) return;
    mainWorker.call("givenDurations", source.input, source.settings).then(
      (durations) => setGiven({ of: source, durations }),
      () => {},
    );
  }, [source]);
  if (!hasWhatIfs) return 1;
  if (given?.of !== source) return undefined;
  return (given.durations[task] ?? 0) / (graphView.graph.nodes[task]?.duration ?? 0) || 1;
}

interface DurationProps {
  drawn: Drawing;
  task: TaskId;
  /** As it is drawn, so with the what-ifs. */
  length?: number;
  lane?: string;
  mode?: number;
}

/** It edits the input, so it shows what the input says. */
function Duration({ drawn, task, length, lane, mode }: DurationProps): JSX.Element {
  const speedUp = useSpeedUp(drawn, task);
  const { calendar, outline } = drawn.ours;
  const row = outline?.rows.find((own) => own.task === task);
  // Dates and progress change the model's durations, and their unit.
  const written =
    calendar || row?.done || row?.changed
      ? (row?.duration ?? drawn.graphView.graph.nodes[task]?.detail)
      : undefined;
  const duration =
    written ?? (length === undefined || !speedUp ? undefined : Number((length * speedUp).toFixed(9)));
  const isChanged = !written && length !== undefined && speedUp && speedUp !== 1;
  const changed = isChanged ? formatted(length) : row?.changed;
  // The field is written only when the duration changes, so that a streaming answer does not undo typing.
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current && speedUp) field.current.value = String(duration ?? "");
  }, [task, duration]);
  return (
    <label class="field duration">
      Duration
      <input
        ref={field}
        class="entry"
        title="A number, or a time such as 2m30s"
        onChange={({ currentTarget }) => setDuration(task, currentTarget.value, lane, mode)}
      />
      {changed && <span>{changed} with the what-if</span>}
    </label>
  );
}

export function Inspector({ drawn, picture }: { drawn: Drawing; picture: PictureProps }): JSX.Element {
  const task = picture.selection?.task;
  const node = task === undefined ? undefined : drawn.graphView.graph.nodes[task];
  // Where machines have names, the duration is the one on the machine of the selected bar; and so with modes.
  const picked = selectedRun(picture);
  const selected = drawn.solved.summary.reading?.machines.length || picked?.run.bar.mode ? picked : undefined;
  const bar = selected?.run.bar;
  const length = bar && !bar.fault ? bar.end - bar.start - (bar.paused ?? 0) : node?.duration;
  return (
    <div class="inspector reveals">
      <div class="inspector-why">
        <Explanation {...picture} />
      </div>
      {controlsOf(drawn.solved.source.problem).planning && !drawn.isEditing && node && task !== undefined && (
        <Duration
          task={task}
          drawn={drawn}
          length={length}
          mode={bar?.mode}
          lane={bar && selected?.schedule.timeline.lanes[bar.lane]?.name}
        />
      )}
      {drawn.solved.summary.reading?.isProject && !drawn.isEditing && task !== undefined && (
        <TaskWhatIfs drawn={drawn} task={task} />
      )}
      <div class="inspector-time">
        {drawn.ruleSchedule ? (
          <RuleSteps drawn={drawn} order={drawn.ruleSchedule.order} selection={picture.selection} />
        ) : (
          <TimeControls {...picture} />
        )}
      </div>
    </div>
  );
}
