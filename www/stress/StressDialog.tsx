// The stress test: an editor for the user's `solve`, the settings, and the run. Nothing runs without a click.

import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Problem, StressReport } from "../../pkg/core.js";
import { toFault } from "../core/fault.ts";
import { Editor } from "../editor/Editor.tsx";
import type { Mark } from "../editor/marks.ts";
import { GeneratorFields, readGeneratorFields } from "../input/GeneratorFields.tsx";
import { type Store, useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { preference } from "../storage/preferences.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { Message } from "../ui/Message.tsx";
import { hunt } from "./hunt.ts";
import { StressOutcome } from "./StressOutcome.tsx";
import "./stress.css";

const TEMPLATE = `// Gets the whole input, and returns the whole output.
function solve(input) {
  const lines = input.trim().split("\\n");
  return "";
}
`;
const INPUTS = 1000;
const LIMITS_IN_SECONDS = [0.25, 1, 5];
const USUAL_LIMIT = 1;

const programs = new Map<Problem, Store<string>>();
/** It is there again when the dialog is reopened with the same program, until the next run. */
let lastFailure: { problem: Problem; code: string; report: StressReport } | undefined;

function programOf(problem: Problem): Store<string> {
  const program = programs.get(problem) ?? preference<string>(`program.${problem}`, TEMPLATE);
  programs.set(problem, program);
  return program;
}

export function StressDialog({ onClose }: DialogProps): JSX.Element {
  const { problem, settings } = work.value;
  const program = programOf(problem);
  const code = useStore(program);
  const [isRunning, setRunning] = useState(false);
  const [report, setReport] = useState(
    lastFailure?.problem === problem && lastFailure.code === code ? lastFailure.report : undefined,
  );
  const onReport = (next: StressReport) => {
    lastFailure = next.failure && { problem, code, report: next };
    setReport(next);
  };
  const [broken, setBroken] = useState<{ reason: string; line?: number }>();
  const [limit, setLimit] = useState(USUAL_LIMIT);
  const run = useRef<AbortController>(null);
  useEffect(() => () => run.current?.abort(), []);

  const onSubmit = async (event: SubmitEvent) => {
    event.preventDefault();
    if (isRunning) return run.current?.abort();
    const options = { ...settings, ...readGeneratorFields(event.target as HTMLFormElement) };
    run.current = new AbortController();
    setRunning(true);
    setReport(undefined);
    setBroken(undefined);
    const plan = { problem, code, options, inputs: INPUTS, limitMs: limit * 1000 };
    await hunt(plan, run.current.signal, onReport).catch((thrown) => setBroken(toFault(thrown)));
    setRunning(false);
  };

  const marks = useMemo(
    (): Mark[] => (broken?.line ? [{ line: broken.line, severity: "error", message: broken.reason }] : []),
    [broken],
  );
  const lead =
    "Runs your JavaScript on random inputs, and shrinks the first one that it gets wrong. It cannot reach this page or the network, and links never carry it.";
  return (
    <Dialog title={`Stress test for ${problem}`} lead={lead} wide onClose={onClose}>
      <div class="card program">
        <Editor label="Your program" text={code} marks={marks} onChange={(text) => program.set(text)} />
      </div>
      <form class="dialog-row" onSubmit={onSubmit}>
        <GeneratorFields problem={problem} />
        <label class="field grows">
          Time limit
          <select
            class="entry"
            value={limit}
            onChange={({ currentTarget }) => setLimit(Number(currentTarget.value))}
          >
            {LIMITS_IN_SECONDS.map((seconds) => (
              <option key={seconds} value={seconds}>
                {seconds} s
              </option>
            ))}
          </select>
        </label>
        <Button kind="primary" icon={isRunning ? "stop" : "play"} label={isRunning ? "Stop" : "Run"} />
      </form>
      {broken && (
        <Message tone="bad">
          The test could not run{broken.line ? ` (line ${broken.line})` : ""}: {broken.reason}
        </Message>
      )}
      {report && <StressOutcome report={report} isRunning={isRunning} onOpened={onClose} />}
    </Dialog>
  );
}
