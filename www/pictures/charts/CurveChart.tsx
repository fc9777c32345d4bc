// The objective's value and its bound against the number of machines.

import "./charts.css";
import { scaleLinear, scaleSqrt } from "d3-scale";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Curve, CurvePoint } from "../../../pkg/core.js";
import { clamp, px } from "../../lib/numbers.ts";
import { capitalised, counted, formatted } from "../../ui/words.ts";
import { asButton } from "../frame/camera.ts";
import { DataTable, type Rows } from "../frame/DataTable.tsx";
import { Legend, pathEntry } from "../frame/Legend.tsx";
import { Tooltip } from "../frame/Tooltip.tsx";
import { BOLD_SCALE, textWidth } from "../frame/text.ts";
import { useSize } from "../frame/use-size.ts";
import type { CurveProps } from "../props.ts";
import { Axes, axisWidth } from "./Axes.tsx";

const MARGIN = { top: 24, right: 20, bottom: 34 };
/** Beyond this many machines the axis goes by the square root, since most happens at the first few. */
const MAX_LINEAR = 40;

const legendOf = ({ objective, criticalPath }: Curve) => [
  pathEntry(objective, "series"),
  pathEntry("lower bound", "series is-bound"),
  ...(criticalPath === undefined ? [] : [pathEntry("critical path", "series is-critical-path")]),
];

const goalOf = ({ floor, criticalPath }: Curve): string =>
  criticalPath === undefined || floor > criticalPath ? "unlimited machines" : "the critical path";

function rowsOf(curve: Curve): Rows {
  const { points, enough } = curve;
  const name = capitalised(curve.objective);
  return {
    caption: `${name} by number of machines. With ${enough} it comes within 5% of ${goalOf(curve)}`,
    columns: ["Machines", name, "Lower bound"],
    count: points.length,
    cells: (row) =>
      (points[row] ? [points[row].machines, points[row].value, points[row].bound] : []).map(formatted),
  };
}

export function CurveChart({ curve, machines, onPick }: CurveProps) {
  const { objective, points, criticalPath, enough } = curve;
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const [pointed, setPointed] = useState<CurvePoint>();
  const rows = useMemo(() => rowsOf(curve), [curve]);

  const highest = Math.max(criticalPath ?? 0, ...points.map(({ value }) => value)) || 1;
  const y = scaleLinear([0, highest], [size.height - MARGIN.bottom, MARGIN.top]);
  const yTicks = y.ticks(Math.max(2, size.height / 45));
  const max = Math.max(2, points.at(-1)?.machines ?? 0);
  const [left, right] = [axisWidth(yTicks) + 8, size.width - MARGIN.right];
  const x = (max > MAX_LINEAR ? scaleSqrt : scaleLinear)([1, max], [left, right]);
  const xTicks: number[] = [];
  for (const { machines } of points) {
    const last = xTicks.at(-1);
    if (last === undefined || x(machines) - x(last) > textWidth(formatted(machines)) + 12)
      xTicks.push(machines);
  }
  const line = (value: (point: CurvePoint) => number) =>
    `M${points.map((point) => `${px(x(point.machines))} ${px(y(value(point)))}`).join("L")}`;
  const note = `${counted(enough, "machine")}: within 5% of ${goalOf(curve)}`;
  const noteWidth = textWidth(note) * BOLD_SCALE;
  const noteX = clamp(x(enough) - noteWidth / 2, 4, size.width - noteWidth - 8);

  return (
    <div class="pic pic-frame curve-chart" data-picture="curve">
      <div class="pic-head">
        <Legend keys={legendOf(curve)} />
      </div>
      <div ref={stage} class="pic-stage">
        <svg
          class="pic-canvas"
          {...size}
          role="toolbar"
          aria-label={`${capitalised(objective)} against the number of machines`}
        >
          <Axes x={x} y={y} xTicks={xTicks} yTicks={yTicks} />
          <text class="quiet" x={(left + right) / 2} y={size.height - 9} text-anchor="middle">
            machines
          </text>
          {criticalPath !== undefined && (
            <path class="series is-critical-path" d={`M${left} ${px(y(criticalPath))}H${right}`} />
          )}
          <path class="marker-line style-good" d={`M${px(x(enough))} ${MARGIN.top - 4}V${y(0)}`} />
          <text class="strong enough" x={noteX} y={MARGIN.top - 13}>
            {note}
          </text>
          <path class="series is-bound" d={line(({ bound }) => bound)} />
          <path class="series" d={line(({ value }) => value)} />
          {points.map((point, index) => {
            // Each point takes the clicks in the strip that is nearest to it.
            const at = x(point.machines);
            const halfway = (other: CurvePoint | undefined, end: number) =>
              other ? (at + x(other.machines)) / 2 : end;
            const [from, to] = [halfway(points[index - 1], at - 10), halfway(points[index + 1], at + 10)];
            const isCurrent = point.machines === machines;
            const words = `${counted(point.machines, "machine")}: ${objective} ${formatted(point.value)}`;
            return (
              <g
                key={point.machines}
                class={`point style-${point.machines === enough ? "good" : "main"}${isCurrent ? " is-current" : ""}`}
                aria-current={isCurrent}
                {...asButton(words, () => onPick(point.machines))}
                onPointerEnter={() => setPointed(point)}
                onPointerLeave={() => setPointed(undefined)}
                onFocusIn={() => setPointed(point)}
                onFocusOut={() => setPointed(undefined)}
              >
                <rect
                  class="handle"
                  x={from}
                  y={MARGIN.top - 8}
                  width={to - from}
                  height={Math.max(0, y(0) - MARGIN.top + 8)}
                />
                <circle cx={px(at)} cy={px(y(point.value))} r={isCurrent ? 7 : 4} />
              </g>
            );
          })}
        </svg>
        {pointed && (
          <Tooltip
            at={{ x: x(pointed.machines), y: y(pointed.value) }}
            tip={{
              title: counted(pointed.machines, "machine"),
              lines: [
                `${capitalised(objective)} ${formatted(pointed.value)}`,
                `Lower bound ${formatted(pointed.bound)}`,
              ],
            }}
          />
        )}
        <DataTable rows={rows} />
      </div>
    </div>
  );
}
