// The chance that a plan has finished by each time, with the planned finish, P50, P80 and P95 marked.

import "./charts.css";
import { scaleLinear } from "d3-scale";
import { useRef } from "preact/hooks";
import { px } from "../../lib/numbers.ts";
import { textWidth } from "../frame/text.ts";
import { useSize } from "../frame/use-size.ts";
import type { OddsChartProps } from "../props.ts";
import { Axes } from "./Axes.tsx";

const MARGIN = { top: 8, right: 8, bottom: 22, left: 40 };
const GAP = 8;

export function OddsChart({ risk, planned }: OddsChartProps) {
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const [plannedLabel = "", ...labels] = risk.labels;
  // The first and the last percent are long tails, which would squeeze the rest.
  const times = risk.percentiles.slice(1, -1);
  const [left, right] = [MARGIN.left, size.width - MARGIN.right];
  const x = scaleLinear(
    [Math.min(...times, planned), Math.max(...times, planned)],
    [left + GAP, right - GAP],
  );
  const y = scaleLinear([0, 100], [size.height - MARGIN.bottom, MARGIN.top]);
  const marks = [
    { chance: 50, time: risk.p50 },
    { chance: 80, time: risk.p80 },
    { chance: 95, time: risk.p95 },
  ].map((mark, index) => ({ ...mark, text: `P${mark.chance}: ${labels[index]}` }));
  const plan = `Planned: ${plannedLabel}`;
  const half = textWidth(plan) / 2;
  return (
    <div class="pic odds-chart" data-picture="odds">
      <div ref={stage} class="pic-stage">
        <svg
          class="pic-canvas"
          {...size}
          role="img"
          aria-label={`The chance of having finished. ${[plan, ...marks.map(({ text }) => text)].join("; ")}`}
        >
          <Axes x={scaleLinear([left, right])} y={y} xTicks={[]} yTicks={[0, 50, 100]} yUnit="%" />
          <path class="series is-bound" d={`M${px(x(planned))} ${y(0)}V${px(y(100 * risk.onTime))}`} />
          <text
            x={px(Math.min(Math.max(x(planned), half), size.width - half))}
            y={y(0) + 12}
            text-anchor="middle"
          >
            {plan}
          </text>
          <path
            class="series"
            d={`M${times.map((time, at) => `${px(x(time))} ${px(y(at + 1))}`).join("L")}`}
          />
          {marks.map(({ chance, time, text }) => {
            // The curve rises, so there is room below it on the right, and above it on the left.
            const isRight = x(time) + GAP + textWidth(text) <= size.width;
            return (
              <g key={chance}>
                <circle class="solid style-main" cx={px(x(time))} cy={px(y(chance))} r="3.5" />
                <text
                  x={px(x(time) + (isRight ? GAP : -GAP))}
                  y={px(y(chance) + (isRight ? 7 : -3))}
                  text-anchor={isRight ? "start" : "end"}
                >
                  {text}
                </text>
              </g>
            );
          })}
        </svg>
      </div>
    </div>
  );
}
