// The answer's tables, a page at a time and sortable, with the other output's columns beside ours.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Table, TableRow, TaskId } from "../../pkg/core.js";
import { select } from "../actions/select.ts";
import type { Selection, Whose } from "../core/views.ts";
import { type Side, sideName } from "../pictures/model/selection.ts";
import { type Drawing, drawing } from "../state/drawing.ts";
import { Button } from "../ui/Button.tsx";
import { formatted, grouped } from "../ui/words.ts";
import { offersRules } from "./objective.ts";
import { RulesTable } from "./Rules.tsx";

const PAGE_ROWS = 50;
const BRIEF_ROWS = 6;
const WORDS = new Intl.Collator("en", { numeric: true });

interface Order {
  column: number;
  isFalling: boolean;
}

interface RowProps {
  row: TableRow;
  /** Their cells for the compared columns, which are the last ones. */
  theirs: string[];
  isSelected: boolean;
  side?: Side;
}

const isProse = (cell: string): boolean => /^\p{Lu}.* | .* .*\.$/u.test(cell);

function selectionOn(side: Side | undefined, task: TaskId): Selection {
  const index = side ? (drawing.value?.[side]?.bars.findIndex((bar) => bar.task === task) ?? -1) : -1;
  return side && index >= 0 ? { task, bar: { side, index } } : { task };
}

/** The indices of the rows. Numbers are compared as numbers, and come before words. */
function sorted(rows: TableRow[], order: Order | undefined): number[] {
  const indices = [...rows.keys()];
  if (!order) return indices;
  const cells = rows.map(({ cells }) => cells[order.column] ?? "");
  const numbers = cells.map((cell) =>
    /^[-+]?\d/.test(cell) ? Number.parseFloat(cell) : Number.POSITIVE_INFINITY,
  );
  const compare = (a: number, b: number) =>
    (numbers[a] ?? 0) - (numbers[b] ?? 0) || WORDS.compare(cells[a] ?? "", cells[b] ?? "");
  return indices.sort((a, b) => (order.isFalling ? compare(b, a) : compare(a, b)));
}

function Row({ row: { task, cells }, theirs, isSelected, side }: RowProps): JSX.Element {
  const [name, ...rest] = cells;
  const compared = cells.slice(cells.length - theirs.length);
  return (
    <tr aria-current={isSelected || undefined}>
      <th scope="row">
        {task === undefined ? (
          name
        ) : (
          <button
            type="button"
            class="row-button"
            onClick={() => select(isSelected ? undefined : selectionOn(side, task))}
          >
            {name}
          </button>
        )}
      </th>
      {rest.map((cell, column) => (
        <td key={column} class={isProse(cell) ? "prose" : undefined}>
          {side ? grouped(cell) : cell}
        </td>
      ))}
      {theirs.map((cell, column) => (
        <td key={`their ${column}`} class="their-cell">
          {cell === compared[column] ? cell : <mark>{cell}</mark>}
        </td>
      ))}
    </tr>
  );
}

interface PagedTableProps {
  ours: Table;
  theirs?: Table;
  whose?: Whose;
  selected?: TaskId;
  /** The schedule whose bars a click on a row selects, if not ours. */
  side?: Side;
  /** Whether it opens on its first few rows. */
  isBrief?: boolean;
}

export function PagedTable({ ours, theirs, whose, selected, side, isBrief }: PagedTableProps): JSX.Element {
  const { title, caption, columns, rows } = ours;
  const [wanted, setPage] = useState(0);
  const [isUnfolded, setUnfolded] = useState(false);
  const isCut = isBrief && !isUnfolded && rows.length > BRIEF_ROWS;
  const [order, setOrder] = useState<Order>();
  const indices = useMemo(() => sorted(rows, order), [rows, order]);
  useLayoutEffect(() => {
    const index = selected === undefined ? -1 : indices.findIndex((row) => rows[row]?.task === selected);
    if (index >= 0) setPage(Math.floor(index / PAGE_ROWS));
  }, [selected]);
  const sortBy = (column: number) => {
    setOrder({ column, isFalling: order?.column === column && !order.isFalling });
    setPage(0);
  };
  const directionOf = (column: number) =>
    order?.column !== column ? undefined : order.isFalling ? "descending" : "ascending";
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const page = isCut ? 0 : Math.min(wanted, pages - 1);
  const first = page * PAGE_ROWS;
  const shown = indices.slice(first, first + (isCut ? BRIEF_ROWS : PAGE_ROWS));
  const from = (theirs?.rows.length === rows.length ? ours.compareFrom : undefined) ?? columns.length;
  const compared = columns.slice(from);
  return (
    <div class="table-block">
      <h3>{title}</h3>
      <p class="muted">{caption}</p>
      {pages > 1 && !isCut && (
        <div class="pager">
          <Button
            kind="quiet"
            icon="left"
            iconOnly
            label="Previous rows"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          {formatted(first + 1)}–{formatted(first + shown.length)} of {formatted(rows.length)}
          <Button
            kind="quiet"
            icon="right"
            iconOnly
            label="Next rows"
            disabled={page === pages - 1}
            onClick={() => setPage(page + 1)}
          />
        </div>
      )}
      <table class="figures" aria-label={title}>
        <thead>
          {compared.length > 0 && (
            <tr>
              {from > 0 && <td colSpan={from} />}
              <th scope="colgroup" colSpan={compared.length}>
                Ours
              </th>
              <th scope="colgroup" colSpan={compared.length} class="their-cell">
                {sideName("theirs", whose)}
              </th>
            </tr>
          )}
          <tr>
            {[...columns, ...compared].map((column, index) => (
              <th
                key={index}
                scope="col"
                class={index < columns.length ? undefined : "their-cell"}
                aria-sort={directionOf(index)}
              >
                {index < columns.length && !isCut ? (
                  <button type="button" class="sort-button" title="Sort" onClick={() => sortBy(index)}>
                    {column}
                  </button>
                ) : (
                  column
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((index) => {
            const row = rows[index];
            return (
              row && (
                <Row
                  key={index}
                  row={row}
                  theirs={theirs?.rows[index]?.cells.slice(from) ?? []}
                  isSelected={selected !== undefined && row.task === selected}
                  side={side}
                />
              )
            );
          })}
        </tbody>
      </table>
      {isCut && <Button label={`Show all ${formatted(rows.length)}`} onClick={() => setUnfolded(true)} />}
    </div>
  );
}

export function Tables({ drawn, selected }: { drawn: Drawing; selected?: TaskId }): JSX.Element {
  const { ours, theirs, whose } = drawn;
  const scroller = useRef<HTMLElement>(null);
  // The selected row comes into sight, unless the rules above it are in use. The page itself stays where it is.
  useLayoutEffect(() => {
    const pane = scroller.current;
    if (!pane?.firstElementChild || drawn.rule) return undefined;
    // It reports once at the start, and again when the rules' rows arrive.
    const observer = new ResizeObserver(() => {
      const [outer, row] = [pane, pane.querySelector("tr[aria-current]")].map((each) =>
        each?.getBoundingClientRect(),
      );
      if (outer && row && row.bottom > outer.bottom)
        pane.scrollTop += row.bottom - outer.top - outer.height / 2;
    });
    observer.observe(pane.firstElementChild);
    return () => observer.disconnect();
  }, [selected, drawn.rule]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={scroller} class="scroller" tabIndex={0} aria-label="Tables of the answer">
      {offersRules(drawn) && <RulesTable drawn={drawn} />}
      {ours.tables.map((table) => (
        <PagedTable
          key={table.title}
          ours={table}
          theirs={theirs?.tables.find(({ title }) => title === table.title)}
          whose={whose}
          selected={selected}
        />
      ))}
    </section>
  );
}
