// The Gantt chart of a project, or of any plan with dates. It redraws the timelines by task, by person or on their own
// lanes, and hands them to the ordinary chart.

import "./project.css";
import { useMemo } from "preact/hooks";
import type { Timeline } from "../../../../pkg/core.js";
import type { RowsBy } from "../../../core/views.ts";
import { Choice } from "../../../ui/Choice.tsx";
import { capitalised } from "../../../ui/words.ts";
import { roundTime } from "../../time/cursor-times.ts";
import { Chart } from "../Chart.tsx";
import { Gantt, type GanttProps } from "../Gantt.tsx";
import { type ChartKind, LANES } from "../kind.ts";
import { editingOnScale, onScale, placeOnScale } from "./on-scale.ts";
import { byPerson } from "./people.ts";
import { scaleOf } from "./scale.ts";
import { TimeAxis } from "./TimeAxis.tsx";
import { useRowKind } from "./use-row-kind.tsx";

const NO_TIMELINES: Timeline[] = [];

/** A schedule is edited on the lanes that the core moves it on. */
function choicesOf({ ours: { outline, resources }, editing }: GanttProps): RowsBy[] {
  if (!outline || editing) return [];
  const offered = { tasks: true, people: resources.length > 0, machines: outline.hasMachines };
  return (["tasks", "people", "machines"] as const).filter((rows) => offered[rows]);
}

export function ProjectGantt(props: GanttProps) {
  const { ours, theirs, hidden, editing, time, project = {} } = props;
  const choices = choicesOf(props);
  const rows = choices.find((own) => own === project.rows) ?? choices[0];
  const showsFileDates = rows === "tasks" && project.showsFileDates;
  const { scale, placed } = useMemo(() => {
    const given = [ours, theirs, hidden].filter((own) => own !== undefined);
    const earlier = showsFileDates ? ours.outline?.rows.flatMap(({ inFile }) => inFile?.[0] ?? []) : [];
    const scale = scaleOf(given, earlier);
    const byLane = (own: Timeline) => (rows === "people" && own.outline ? byPerson(own, own.outline) : own);
    return { scale, placed: given.map((own) => byLane(onScale(own, scale))) };
  }, [ours, theirs, hidden, rows, showsFileDates]);
  const byRow = useRowKind(props, rows === "tasks" ? placed : NO_TIMELINES, scale);
  const lanes = useMemo(
    (): ChartKind => ({
      ...LANES,
      draw: (chart) => (
        <Chart {...chart} axis={<TimeAxis layout={chart.layout} timeline={chart.ours} scale={scale} />} />
      ),
    }),
    [scale],
  );
  const aim = useMemo(() => editing?.aim && placeOnScale(editing.aim, scale), [editing?.aim, scale]);
  const [first = ours, second, third] = byRow?.timelines ?? placed;
  return (
    <Gantt
      {...props}
      ours={first}
      theirs={theirs && second}
      hidden={hidden && (theirs ? third : second)}
      coloured={hidden ?? ours}
      kind={byRow?.kind ?? lanes}
      editing={editing && editingOnScale(editing, aim, scale)}
      time={time === undefined ? undefined : time < ours.axis.end ? scale.start(time) : scale.end(time)}
      onTime={(place) => props.onTime(place === undefined ? undefined : roundTime(ours, scale.timeAt(place)))}
    >
      {rows && choices.length > 1 && (
        <Choice
          label="A row for each of the"
          class="row-choice"
          options={choices.map((value) => ({ value, label: capitalised(value) }))}
          value={rows}
          onPick={(next) => props.onProject?.({ rows: next })}
        />
      )}
    </Gantt>
  );
}
