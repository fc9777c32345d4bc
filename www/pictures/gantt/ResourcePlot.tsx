// Plots each resource's use against its capacity, along the time axis.

import type { ResourceUse } from "../../../pkg/core.js";
import { formatShort, px } from "../../lib/numbers.ts";
import type { Box } from "../frame/geometry.ts";
import { fitText, QUIET_SCALE } from "../frame/text.ts";
import { peakBetween, plottedResources } from "../model/resources.ts";
import type { Layout } from "./layout.ts";
import { breaksPath } from "./Stretches.tsx";

/** Between one row and the next. */
const GAP = 4;

/** The highest use within each pixel, so that no overload is too short to show. */
function samplesOf(layout: Layout, box: Box, resource: ResourceUse | undefined): number[] {
  const timeAt = (column: number) => layout.timeAt(box.x + column);
  return Array.from({ length: resource ? Math.floor(box.width) : 0 }, (_, column) =>
    resource ? peakBetween(resource, timeAt(column), timeAt(column + 1)) : 0,
  );
}

/** Our use is an area, and that of the expected output a line. */
export function ResourcePlot({ layout, box }: { layout: Layout; box: Box }) {
  const [ours, theirs] = layout.panels.map(({ marked }) => marked.schedule.timeline);
  const rows = ours ? plottedResources(ours) : [];
  const height = box.height / rows.length;
  return (
    <g class="load">
      {rows.map(({ resource, index }, row) => {
        const { name, capacity, breaks } = resource;
        const [own, other] = [resource, theirs?.resources[index]].map((each) => samplesOf(layout, box, each));
        const highest = Math.max(1, capacity, ...(own ?? []), ...(other ?? []));
        const floor = px(box.y + (row + 1) * height);
        const y = (load: number) => px(floor - (load / highest) * (height - GAP));
        const outline = (loads: number[], base = 0) => {
          const steps = loads.map((load, column) =>
            load === loads[column - 1] ? "" : `H${box.x + column}V${y(Math.max(base, load))}`,
          );
          return `M${box.x} ${y(base)}${steps.join("")}H${box.x + box.width}V${y(base)}`;
        };
        const middle = floor - (height - GAP) / 2;
        return (
          <g key={name} data-resource={name}>
            <path class="area style-main" d={outline(own ?? [])} />
            {other && other.length > 0 && <path class="expected-use" d={outline(other)} />}
            {[own, other].map(
              (loads, side) =>
                loads?.some((load) => load > capacity) && (
                  <path key={side} class="overload" d={outline(loads, capacity)} />
                ),
            )}
            {breaks && (
              <path
                class="break"
                d={breaksPath(layout, [{ breaks, top: floor - height + GAP, height: height - GAP }])}
              />
            )}
            <path class="capacity" d={`M${box.x} ${y(capacity)}h${box.width}`} />
            <text class="quiet" x="12" y={middle}>
              {fitText(name, (layout.left - 16) / QUIET_SCALE)}
            </text>
            <text class="quiet" x={layout.width - 8} y={middle} text-anchor="end">
              {`of ${formatShort(capacity)}`}
            </text>
          </g>
        );
      })}
    </g>
  );
}
