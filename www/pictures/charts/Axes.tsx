// The axes and grid of a small line chart.

import { formatShort, px } from "../../lib/numbers.ts";
import { formatted } from "../../ui/words.ts";
import { textWidth } from "../frame/text.ts";

export interface Scale {
  (value: number): number;
  range: () => number[];
}

interface AxesProps {
  x: Scale;
  y: Scale;
  xTicks: number[];
  yTicks: number[];
  /** Follows each value on the horizontal axis. */
  xUnit?: string;
  yUnit?: string;
}

/** Short forms such as 1.5M, as long as they tell the ticks apart. */
function tickLabels(ticks: number[]): string[] {
  const short = ticks.map(formatShort);
  const isExact = ticks.every((tick) => Number(tick.toPrecision(3)) === tick);
  return isExact && ticks.some((tick) => tick >= 1e5) ? short : ticks.map(formatted);
}

/** The room that the vertical axis needs on the left. */
export function axisWidth(ticks: number[]): number {
  return Math.ceil(Math.max(0, ...tickLabels(ticks).map((label) => textWidth(label)))) + 12;
}

export function Axes({ x, y, xTicks, yTicks, xUnit = "", yUnit = "" }: AxesProps) {
  const [left = 0, right = 0] = x.range();
  const [bottom = 0] = y.range();
  const labels = tickLabels(yTicks);
  return (
    <g>
      <path class="rule grid" d={yTicks.map((tick) => `M${left} ${px(y(tick))}H${right}`).join("")} />
      <path class="rule" d={`M${left} ${bottom}H${right}`} />
      {yTicks.map((tick, index) => (
        <text key={tick} class="quiet" x={left - 8} y={px(y(tick))} text-anchor="end">
          {`${labels[index]}${yUnit}`}
        </text>
      ))}
      {xTicks.map((tick) => (
        <text key={tick} class="quiet" x={px(x(tick))} y={bottom + 11} text-anchor="middle">
          {`${formatted(tick)}${xUnit}`}
        </text>
      ))}
    </g>
  );
}
