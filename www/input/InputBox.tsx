// The input's editor, with what the core found in it.

import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Problem } from "../../pkg/core.js";
import { editText, swapBoxes, switchProblem } from "../actions/edit.ts";
import { selectLine } from "../actions/select.ts";
import { Editor } from "../editor/Editor.tsx";
import type { Mark } from "../editor/marks.ts";
import type { EditorHandle } from "../editor/props.ts";
import { useHighlightedLines } from "../state/lines.ts";
import type { LabelledAction } from "../state/notices.ts";
import type { Solution } from "../state/solution.ts";
import { inputFileName, settledSolution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { Message } from "../ui/Message.tsx";
import { TextButtons } from "../ui/TextButtons.tsx";
import { Diagnostics, warningMark } from "./Diagnostics.tsx";

const NO_FITS: Problem[] = [];

function marksOf(solution: Solution): Mark[] {
  if (solution.status === "solved") return solution.summary.warnings.map(warningMark);
  if (solution.status !== "failed") return [];
  const { line, column, length, reason, choices } = solution.fault;
  return line === undefined
    ? []
    : [{ line, column, length, severity: choices ? "warning" : "error", message: reason }];
}

export function InputBox({ children }: { children: ComponentChildren }): JSX.Element {
  const { id, input } = useStore(work);
  const diagnostics = useStore(settledSolution, (now) => (now.status === "solved" ? now.summary : now));
  const solution = settledSolution.value;
  const marks = useMemo(() => marksOf(solution), [diagnostics]);
  const editor = useRef<EditorHandle>(null);

  const fits = "fits" in solution ? solution.fits : NO_FITS;
  const moves = fits.map(
    (other): LabelledAction => ({ label: `Switch to ${other}`, run: () => switchProblem(other) }),
  );
  const swapped = solution.status === "failed" && solution.fault.code === "swapped";
  const fitting = solution.status === "solved" ? [solution.source.problem, ...fits] : fits;
  const isAmbiguous = fitting.length > 1 && !swapped;
  const fixes = swapped ? [{ label: "Swap them", run: swapBoxes }] : isAmbiguous ? [] : moves;

  return (
    <div class="panel reveals input-box" data-box="input">
      <div class="card-head">
        <h2>Input</h2>
        <span class="on-demand">
          <TextButtons text={input} fileName={inputFileName()} object=" the input" />
        </span>
      </div>
      <Editor
        label="Input"
        hint="Paste any problem's input, or drop a file"
        text={input}
        identity={id}
        marks={marks}
        highlighted={useHighlightedLines("input")}
        onChange={(text, isWhole) => editText("input", text, isWhole)}
        onLine={(line) => selectLine("input", line)}
        handle={editor}
      />
      <Diagnostics marks={marks} fixes={fixes} onGoTo={(place) => editor.current?.goTo(place)}>
        {isAmbiguous && (
          <Message tone="info" actions={moves}>
            This input fits {fitting.join(" and ")}. Which problem is it for?
          </Message>
        )}
      </Diagnostics>
      {children}
    </div>
  );
}
