// The expected output's editor, with the line that breaks a rule marked in it.

import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Verdict } from "../../pkg/core.js";
import { editText, replaceExpected, setYours } from "../actions/edit.ts";
import { revealResults } from "../actions/reveal.ts";
import { selectLine } from "../actions/select.ts";
import { Editor } from "../editor/Editor.tsx";
import type { Mark } from "../editor/marks.ts";
import type { EditorHandle } from "../editor/props.ts";
import { drawing, isUnfinished } from "../state/drawing.ts";
import { useHighlightedLines } from "../state/lines.ts";
import { settledSolution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { VERDICT_LABELS } from "../state/verdicts.ts";
import { faultOf, type OutputFault } from "../state/violations.ts";
import { openedOutputs, work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Message } from "../ui/Message.tsx";
import { Diagnostics, warningMark } from "./Diagnostics.tsx";
import { FileButton } from "./FileButton.tsx";

const MAX_MARKED_CASES = 200;

function violationMarks({ violation, cases }: Verdict): Mark[] {
  const ofCases = cases.flatMap((each) => each.violation ?? []).slice(0, MAX_MARKED_CASES);
  const violations = ofCases.length === 0 && violation ? [violation] : ofCases;
  return violations.flatMap(({ line, message }): Mark[] =>
    line === undefined ? [] : [{ line, message, severity: "error" }],
  );
}

function involvedMarks(fault: OutputFault | null | undefined): Mark[] {
  const others = fault?.lines.filter((line) => line !== fault.violation.line) ?? [];
  return others.map((line) => ({
    line,
    message: `Involved: ${fault?.violation.message}`,
    severity: "warning",
  }));
}

/** On a phone the results are a screen or two above the box, so their verdict is repeated under it. */
function NearVerdict(): JSX.Element | null {
  const overall = useStore(drawing, (now) => now?.comparison?.overall);
  if (!overall) return null;
  return (
    <div class="near-verdict">
      <Message
        tone={VERDICT_LABELS[overall.grade].tone}
        actions={[{ label: "See the results", run: revealResults }]}
        isQuiet
      >
        {overall.headline}
      </Message>
    </div>
  );
}

export function ExpectedBox(): JSX.Element {
  const { id, expected, isYours } = useStore(work);
  const isSolved = useStore(settledSolution, (now) => now.status === "solved");
  // An unfinished schedule has no faults yet, and a challenge has a verdict of its own, which does not give ours away.
  const drawnVerdict = useStore(drawing, (now) =>
    now && (isUnfinished(now) || now.hidesOurs) ? undefined : now?.comparison?.verdict,
  );
  const verdict = isSolved ? drawnVerdict : undefined;
  const warnings = useMemo(() => verdict?.outputWarnings.map(warningMark) ?? [], [verdict]);
  const fault = useStore(drawing, (now) => now && faultOf(now));
  const marks = useMemo(
    () => (verdict ? [...violationMarks(verdict), ...involvedMarks(fault), ...warnings] : []),
    [verdict, fault],
  );
  const editor = useRef<EditorHandle>(null);
  return (
    <div class="panel reveals expected-box" data-box="expected">
      <div class="card-head">
        <h2>Compare with</h2>
        <select
          aria-label="Whose output"
          value={isYours ? "yours" : "expected"}
          onChange={({ currentTarget }) => setYours(currentTarget.value === "yours")}
        >
          <option value="expected">the expected output</option>
          <option value="yours">my output</option>
        </select>
        <span class="on-demand">
          {expected && (
            <Button
              kind="quiet"
              icon="close"
              iconOnly
              label="Clear"
              onClick={() => replaceExpected("", "Cleared the output.")}
            />
          )}
          <FileButton box="expected" label="Open a file to compare" />
        </span>
      </div>
      <Editor
        label={isYours ? "Your output" : "Expected output"}
        hint="Paste an output to have it checked"
        text={expected}
        identity={`${id} ${useStore(openedOutputs)}`}
        marks={marks}
        highlighted={useHighlightedLines("theirs")}
        onChange={(text, isWhole) => editText("expected", text, isWhole)}
        onLine={(line) => selectLine("theirs", line)}
        handle={editor}
      />
      <Diagnostics marks={warnings} onGoTo={(place) => editor.current?.goTo(place)} />
      {verdict && <NearVerdict />}
    </div>
  );
}
