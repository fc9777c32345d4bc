// The time cursor's controls: play, step and a slider, with what happens at that time.

import "./time.css";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Timeline } from "../../../pkg/core.js";
import { spokenTime } from "../../core/calendar.ts";
import { loadAt, scheduleOf, timesOf } from "../../core/schedule.ts";
import { clamp, countLeading } from "../../lib/numbers.ts";
import { capitalised, formatted } from "../../ui/words.ts";
import { IconButton } from "../frame/Frame.tsx";
import { stepAt } from "../model/states.ts";
import type { PictureProps } from "../props.ts";
import { adjacentEventTime, lastTime, roundTime } from "./cursor-times.ts";

const TICK_MS = 50;
/** A whole play gives each bar or command this long, within limits. */
const PLAY_MS = { perBar: 900, perStep: 1400, min: 4000, max: 30_000 };

function playLength({ steps, bars }: Timeline): number {
  const wanted = steps.length > 0 ? steps.length * PLAY_MS.perStep : bars.length * PLAY_MS.perBar;
  return clamp(wanted, PLAY_MS.min, PLAY_MS.max);
}

export function TimeControls(props: PictureProps) {
  const { ours, time, onTime, graphView } = props;
  const [playing, setPlaying] = useState(false);
  const latest = useRef(props);
  latest.current = props;
  const last = lastTime(ours);

  useLayoutEffect(() => setPlaying(false), [graphView.graph]);
  useLayoutEffect(() => {
    if (!playing) return;
    // The cursor is rounded, so the exact place is kept here until someone else moves the cursor.
    let [exact, shown, then] = [0, Number.NaN, performance.now()];
    const timer = setInterval(() => {
      const { ours, time, onTime } = latest.current;
      if (time === undefined) return setPlaying(false);
      if (time !== shown) exact = time;
      const now = performance.now();
      exact += ((now - then) / playLength(ours)) * ours.axis.end;
      [shown, then] = [roundTime(ours, exact), now];
      if (shown !== time) onTime(shown);
      if (shown >= lastTime(ours)) setPlaying(false);
    }, TICK_MS);
    return () => clearInterval(timer);
  }, [playing]);

  const go = (next: number | undefined) => {
    setPlaying(false);
    onTime(next);
  };
  const step = (direction: 1 | -1) => go(time === undefined ? 0 : adjacentEventTime(ours, time, direction));
  const togglePlay = () => {
    if (!playing && (time === undefined || time >= last)) onTime(0);
    setPlaying(!playing);
  };
  const { heading, note } = time === undefined ? { heading: "", note: "" } : describe(ours, time);
  return (
    <div class="pic time-controls">
      {time !== undefined && (
        <>
          <p class="time-note" aria-live={playing ? "off" : "polite"}>
            <strong>{heading}</strong> {note}
          </p>
          <input
            type="range"
            aria-label="Time cursor"
            aria-valuetext={heading}
            min={0}
            max={last}
            step={ours.axis.whole ? 1 : "any"}
            value={time}
            onInput={(event) => go(roundTime(ours, event.currentTarget.valueAsNumber))}
          />
          <IconButton
            label="Turn the time cursor off"
            icon="M4 4l8 8M12 4l-8 8"
            onClick={() => go(undefined)}
          />
        </>
      )}
      <div class="pic-buttons">
        {time !== undefined && (
          <IconButton label="Step back" icon="M4 4v8M12 4v8L6.5 8z" onClick={() => step(-1)} />
        )}
        <IconButton
          label={playing ? "Pause" : "Play"}
          hint={`Play the ${ours.steps.length > 0 ? "commands" : "schedule"}`}
          icon={playing ? "M4.5 3.5h2v9h-2zM9.5 3.5h2v9h-2z" : "M5 3v10l8-5z"}
          onClick={togglePlay}
        />
        <IconButton label="Step forward" icon="M12 4v8M4 4v8l5.5-4z" onClick={() => step(1)} />
      </div>
    </div>
  );
}

function describe(timeline: Timeline, time: number): { heading: string; note: string } {
  const { steps, axis, bars } = timeline;
  const index = stepAt(timeline, time);
  const step = steps[index];
  if (step) return { heading: `${index + 1} of ${steps.length}: ${step.title}`, note: step.note };
  const schedule = scheduleOf(timeline);
  const { running, ready } = loadAt(schedule, time);
  const done = countLeading(timesOf(timeline).ends, (end) => end <= time);
  const counts = { running, ready, waiting: bars.length - running - ready - done, done };
  return {
    heading:
      spokenTime(timeline, time, time >= axis.end) ??
      `${capitalised(axis.label)}: ${formatted(time)} of ${formatted(axis.end)}`,
    note: Object.entries(counts)
      .map(([state, count]) => `${formatted(count)} ${state}`)
      .join(", "),
  };
}
