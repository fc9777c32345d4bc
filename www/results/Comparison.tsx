// What is wrong with the other output, where many answers are right: the rule that it breaks, or where it loses.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Table, TaskId, Violation } from "../../pkg/core.js";
import { selectLine } from "../actions/select.ts";
import { mainWorker } from "../core/client.ts";
import type { Drawing } from "../state/drawing.ts";
import { faultOf } from "../state/violations.ts";
import { Message } from "../ui/Message.tsx";
import { capitalised } from "../ui/words.ts";
import { PagedTable } from "./Tables.tsx";

const MAX_LINE_CHARACTERS = 200;

function lineOf(text: string, line: number): string {
  return text.split(/\r\n?|\n/, line)[line - 1]?.slice(0, MAX_LINE_CHARACTERS) ?? "";
}

function BrokenRule({
  violation,
  lines,
  text,
}: {
  violation: Violation;
  lines: number[];
  text: string;
}): JSX.Element {
  return (
    <div class="broken-rule">
      <Message tone="warn">
        <strong>
          {violation.rule === "not-optimal"
            ? "It is valid, but not optimal."
            : `The rule “${violation.rule}” is broken.`}
        </strong>{" "}
        {capitalised(violation.message)}.
      </Message>
      {lines.length > 0 && (
        <table class="diff" aria-label="The lines involved">
          <tbody>
            {lines.map((line) => (
              <tr key={line} class={line === violation.line ? "diff-theirs" : undefined}>
                <th scope="row">
                  <button type="button" class="row-button" onClick={() => selectLine("theirs", line)}>
                    Line {line}
                  </button>
                </th>
                <td>{lineOf(text, line)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}

export function Comparison({ drawn, selected }: { drawn: Drawing; selected?: TaskId }): JSX.Element {
  const { solved, caseIndex, expected } = drawn;
  const fault = faultOf(drawn);
  const [losses, setLosses] = useState<Table>();
  useEffect(() => {
    let isWanted = true;
    mainWorker.call("losses", caseIndex, solved.answer.output, expected).then(
      (table) => isWanted && setLosses(table),
      () => isWanted && setLosses(undefined),
    );
    return () => {
      isWanted = false;
    };
  }, [solved, caseIndex, expected]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="scroller" tabIndex={0} aria-label="Comparison">
      {fault && <BrokenRule violation={fault.violation} lines={fault.lines} text={expected} />}
      {losses && <PagedTable ours={losses} selected={selected} side="theirs" isBrief />}
    </section>
  );
}
