// The SVG of a project's chart, with a row for each task. Only the rows in view are drawn.

import { px } from "../../../lib/numbers.ts";
import { classes } from "../../../ui/words.ts";
import { boxPath } from "../../frame/geometry.ts";
import { BOLD_SCALE, fitText, QUIET_SCALE } from "../../frame/text.ts";
import { Cursor } from "../Axis.tsx";
import { type ChartProps, clippedTo } from "../Chart.tsx";
import { type Layout, lanesInView, type Panel, rowTop } from "../layout.ts";
import { Faults, Waited } from "../Marks.tsx";
import { Arrows } from "./Arrows.tsx";
import { Behind, Beside, SummaryBar, TaskBar } from "./RowBars.tsx";
import { columnsIn, GUTTER, indentOf, type Sheet } from "./row-layout.ts";
import { isSummary, type Row } from "./rows.ts";

interface ShownRow {
  row: Row;
  lane: number;
  top: number;
}

function Names({
  layout,
  panel,
  sheet,
  rows,
}: {
  layout: Layout;
  panel: Panel;
  sheet: Sheet;
  rows: ShownRow[];
}) {
  const { names, columns } = columnsIn(sheet, layout.width);
  const { rowHeight, width } = layout;
  const bands = (test: (row: Row) => boolean) =>
    rows.map(({ row, top }) => (test(row) ? boxPath(0, top, width, rowHeight) : "")).join("");
  return (
    <g>
      <path class="stripe" d={bands(isSummary)} />
      <path class="selected-row" d={bands(({ task }) => task !== undefined && task === panel.marked.task)} />
      <path class="rule fine-grid" d={rows.map(({ top }) => `M0 ${px(top + rowHeight)}h${width}`).join("")} />
      {rows.map(({ row, top }) => {
        const [x, y, isFolded] = [indentOf(row), px(top + rowHeight / 2), sheet.folded.has(row.index)];
        const isLate = row.deadline?.style === "missed";
        let right = names;
        return (
          <g key={row.index} class="row" data-row={row.name}>
            {isSummary(row) && (
              <path
                class="chevron"
                d={isFolded ? `M${x - 12} ${y - 4}l4 4l-4 4` : `M${x - 14} ${y - 2}l4 4l4 -4`}
              />
            )}
            <text
              class={classes(
                isSummary(row) && "strong",
                isLate && "is-late",
                !isSummary(row) && row.done === 1 && "is-done",
              )}
              x={x}
              y={y}
            >
              {fitText(row.name, (names - x - 4) / (isSummary(row) ? BOLD_SCALE : 1))}
            </text>
            {columns.map((column) => {
              right += column.width;
              return (
                <text key={column.title} class="quiet" x={right} y={y} text-anchor="end">
                  {fitText(column.cell(row), column.width / QUIET_SCALE)}
                </text>
              );
            })}
          </g>
        );
      })}
    </g>
  );
}

function Titles({ layout, sheet }: { layout: Layout; sheet: Sheet }) {
  const { names, columns, right } = columnsIn(sheet, layout.width);
  let x = names;
  return (
    <g>
      <path
        class="rule"
        d={`M0 ${layout.axisHeight}H${layout.width}M${right} 3V${px(layout.axisHeight + layout.panelHeight)}`}
      />
      {columns.map(({ title, width }) => {
        x += width;
        return (
          <text key={title} class="quiet" x={x} y={0.75 * layout.axisHeight} text-anchor="end">
            {title}
          </text>
        );
      })}
    </g>
  );
}

export function RowChart({ layout, ours, time, isFile, sheet, axis }: ChartProps & { sheet: Sheet }) {
  const [main] = layout.panels;
  if (!main) return null;
  const rows = lanesInView(layout, main).flatMap((lane): ShownRow[] => {
    const row = sheet.shown[lane];
    return row ? [{ row, lane, top: rowTop(layout, main, lane) }] : [];
  });
  const of = ({ row, lane }: ShownRow) => ({ layout, panel: main, row, lane });
  // Shapes may reach past the ends of the whole axis, and are cut where the zoom cuts it.
  const before = layout.from > 0 ? 0 : GUTTER;
  const after = layout.from + layout.span < layout.end * (1 - 1e-9) ? 0 : GUTTER;
  const plot = { ...main, x: main.x - before, width: main.width + before + after };
  return (
    <g class="gantt project">
      {axis}
      <Titles layout={layout} sheet={sheet} />
      <svg role="presentation" {...clippedTo({ ...main, x: 0, width: layout.width })}>
        <Names layout={layout} panel={main} sheet={sheet} rows={rows} />
      </svg>
      <svg role="presentation" {...clippedTo(plot)}>
        {rows.map((own) => (
          <Behind key={own.row.index} {...of(own)} showsFileDates={sheet.showsFileDates} />
        ))}
        <Arrows layout={layout} panel={main} sheet={sheet} isFile={isFile} />
        {rows.map((own) => isSummary(own.row) && <SummaryBar key={own.row.index} {...of(own)} />)}
        {layout.panels.map((panel) => {
          const { schedule, side, selected } = panel.marked;
          const runsOf = ({ row, lane }: ShownRow) =>
            isSummary(row) ? [] : (schedule.lanes[lane]?.runs ?? []);
          return (
            <g key={side} data-side={side}>
              {rows.flatMap((own) =>
                runsOf(own)
                  .filter(({ bar }) => bar.end >= layout.from && bar.start <= layout.from + layout.span)
                  .map((run) => <TaskBar key={run.index} {...of(own)} panel={panel} run={run} />),
              )}
              {selected && <Waited layout={layout} panel={panel} run={selected} />}
              <Faults layout={layout} panel={panel} />
            </g>
          );
        })}
        {rows.map((own) => (
          <Beside key={own.row.index} {...of(own)} />
        ))}
      </svg>
      {time !== undefined && <Cursor layout={layout} timeline={ours} time={time} />}
    </g>
  );
}
