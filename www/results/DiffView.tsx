// Our output against the expected one, line by line. The core lists from just above the first difference.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { DiffRow } from "../../pkg/core.js";
import { setStrict } from "../actions/view.ts";
import { mainWorker } from "../core/client.ts";
import type { Whose } from "../core/views.ts";
import { sideName } from "../pictures/index.ts";
import type { Drawing } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { isWrong } from "../state/verdicts.ts";
import { view } from "../state/view.ts";
import { Button } from "../ui/Button.tsx";
import { Choice } from "../ui/Choice.tsx";
import { counted } from "../ui/words.ts";

const ROWS_AT_ONCE = 150;
const MODES = [
  { value: "strict", label: "Strict", hint: "Byte for byte, with invisible characters shown" },
  { value: "lenient", label: "Lenient", hint: "Ignores white space and blank lines" },
] as const;
const INVISIBLE = /([\p{Z}\p{C}]+)/u;
const SYMBOLS = new Map([
  [" ", "·"],
  ["\t", "→"],
  ["\r", "␍"],
  ["\n", "↵"],
]);

function symbolOf(character: string): string {
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return SYMBOLS.get(character) ?? `‹U+${code}›`;
}

/** Splitting on a captured pattern puts the invisible runs at the odd places. */
function revealed(text: string): (string | JSX.Element)[] {
  return text.split(INVISIBLE).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} class="invisible">
        {[...part].map(symbolOf).join("")}
      </span>
    ),
  );
}

function Row({
  row: { kind, ourLine, theirLine, text },
  strict,
  whose,
}: {
  row: DiffRow;
  strict: boolean;
  whose?: Whose;
}): JSX.Element {
  const isChange = kind === "ours" || kind === "theirs";
  return (
    <tr class={`diff-${kind}`}>
      <td>{isChange && sideName(kind, whose)}</td>
      <td>{theirLine ?? ourLine}</td>
      <td>
        {strict && isChange ? revealed(text) : text.trimEnd()}
        {strict && isChange && !/[\n…]$/.test(text) && <span class="invisible"> (no line end)</span>}
      </td>
    </tr>
  );
}

/** The index of the first changed row at or after a line of ours, or of theirs. */
function firstChangeFrom(rows: DiffRow[], ourLine: number, theirLine: number): number {
  return rows.findIndex((row) =>
    row.kind === "ours"
      ? (row.ourLine ?? 0) >= ourLine
      : row.kind === "theirs" && (row.theirLine ?? 0) >= theirLine,
  );
}

function fromLine(text: string, line: number): string {
  return text
    .split(/(?<=\n|\r(?!\n))/)
    .slice(line - 1)
    .join("");
}

/** The rows, and the index of the one to show: the first change in the drawn case, if that is wrong. */
function useRows(drawn: Drawing): [DiffRow[] | undefined, number] {
  const { comparison, caseIndex, ourCaseLines, expected, strict, solved } = drawn;
  const ourLine = (isWrong(comparison?.cases[caseIndex]?.grade) && ourCaseLines?.[caseIndex]) || 1;
  const theirLine = ourLine > 1 ? (comparison?.verdict.cases[caseIndex]?.lines?.[0] ?? Number.MAX_VALUE) : 1;
  const listed = comparison?.diff.rows;
  const at = listed ? firstChangeFrom(listed, ourLine, theirLine) : 0;
  // The list has an end. A case beyond that is compared on its own, with all that follows it.
  const [later, setLater] = useState<{ of: Drawing; rows: DiffRow[] }>();
  useEffect(() => {
    if (at >= 0 || ourLine === 1) return;
    const shifted = (row: DiffRow) => ({
      ...row,
      ourLine: row.ourLine && row.ourLine + ourLine - 1,
      theirLine: row.theirLine && row.theirLine + theirLine - 1,
    });
    mainWorker
      .call("compare", fromLine(solved.answer.output, ourLine), fromLine(expected, theirLine), strict, false)
      .then(
        ({ diff }) => setLater({ of: drawn, rows: diff.rows.map(shifted) }),
        () => {},
      );
  }, [drawn]);
  return later?.of === drawn ? [later.rows, 0] : [listed, Math.max(0, at)];
}

export function DiffView({ drawn }: { drawn: Drawing }): JSX.Element {
  const { comparison, strict, expected, whose } = drawn;
  const mode = useStore(view, (now) => (now.strict ? "strict" : "lenient"));
  const [rows, at] = useRows(drawn);
  const [more, setMore] = useState(ROWS_AT_ONCE);
  const limit = at + more;
  const scroller = useRef<HTMLElement>(null);
  const shown = useMemo(
    () =>
      rows?.slice(0, limit).map((row, index) => <Row key={index} row={row} strict={strict} whose={whose} />),
    [rows, limit, whose],
  );
  useLayoutEffect(() => {
    const box = scroller.current;
    const first = box?.querySelectorAll("tr")[at];
    if (!box || !first) return;
    // The lines above get a part of the room that the first line of each side leaves.
    box.scrollTop = first.offsetTop - Math.max(0, box.clientHeight - 2 * first.offsetHeight) / 3;
  }, [expected, strict, at, rows === comparison?.diff.rows || rows]);

  if (!comparison || !rows)
    return <p class="placeholder">Add an expected output, and its differences show here.</p>;
  const { changedLines } = comparison.diff;
  const isWhitespace = comparison.overall.grade === "whitespace";
  return (
    <>
      <div class="panel-bar">
        <span class="muted">
          {changedLines > 0 && counted(changedLines, "differing line")}
          {changedLines > 0 && isWhitespace && ", only in white space"}
        </span>
        <Choice
          label="Comparison"
          options={MODES}
          value={mode}
          onPick={(next) => setStrict(next === "strict")}
        />
      </div>
      {changedLines === 0 ? (
        <p class="placeholder">{isWhitespace ? "No differences but in white space." : "No differences."}</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section class="scroller" ref={scroller} tabIndex={0} aria-label="Differences">
          <table class="diff">
            <tbody>{shown}</tbody>
          </table>
          {limit < rows.length && (
            <Button kind="quiet" label="Show more" onClick={() => setMore(more + ROWS_AT_ONCE)} />
          )}
        </section>
      )}
    </>
  );
}
