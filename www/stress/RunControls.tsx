// The buttons that run the program, and the test's options, which stay folded until they are asked for.

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Problem } from "../../pkg/core.js";
import { forgetSavedInputs, saveOpenInput, setTestOptions } from "../actions/stress/options.ts";
import { chooseLanguage } from "../actions/stress/programs.ts";
import { stopRun } from "../actions/stress/run.ts";
import { runOnOpenInput } from "../actions/stress/single-run.ts";
import { runStressTest } from "../actions/stress/stress-test.ts";
import { DialectField, GeneratorFields } from "../input/GeneratorFields.tsx";
import { CPP_STANDARDS, DEFAULT_MEMORY_LIMIT_BYTES, MEGABYTE } from "../runners/index.ts";
import { solution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import {
  DEFAULT_RUNS,
  defaultTimeLimitSeconds,
  dialectOf,
  MAX_COUNT,
  optionsOf,
  type TestOptions,
  testOptions,
} from "../state/stress/options.ts";
import { editedPrograms, languageOf, linkedPrograms, shownProgram } from "../state/stress/programs.ts";
import type { Run } from "../state/stress/run.ts";
import { inputsToTryFirst, savedInputs } from "../state/stress/saved-inputs.ts";
import { isBlank, work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { NumberField } from "../ui/NumberField.tsx";
import { counted } from "../ui/words.ts";

const TIME_LIMITS_IN_SECONDS = [0.25, 1, 2, 3, 5, 16, 60];

function SavedInputs({ problem }: { problem: Problem }): JSX.Element {
  useStore(savedInputs);
  useStore(linkedPrograms);
  const isReadable = useStore(solution, (now) => now.status === "solved");
  const { length } = inputsToTryFirst(problem);
  return (
    <div class="dialog-row">
      <p class="muted grows">
        {length > 0 ? `${counted(length, "saved input")}, tried` : "Failing inputs are saved, and tried"}{" "}
        after the sample.
      </p>
      <Button label="Save the open input" disabled={!isReadable} onClick={saveOpenInput} />
      {length > 0 && <Button label="Forget them" onClick={() => forgetSavedInputs(problem)} />}
    </div>
  );
}

function StandardField({ problem }: { problem: Problem }): JSX.Element | null {
  useStore(editedPrograms);
  useStore(linkedPrograms);
  const program = shownProgram(problem);
  if (languageOf(program) !== "cpp") return null;
  return (
    <label class="field">
      C++ standard
      <select
        class="entry"
        value={program.standard ?? ""}
        onChange={({ currentTarget }) =>
          chooseLanguage(problem, { standard: CPP_STANDARDS.find((each) => each === currentTarget.value) })
        }
      >
        <option value="">any</option>
        {CPP_STANDARDS.map((standard) => (
          <option key={standard} value={standard}>
            {standard.toUpperCase()}
          </option>
        ))}
      </select>
    </label>
  );
}

function ChecksSwitch({ problem }: { problem: Problem }): JSX.Element | null {
  useStore(editedPrograms);
  useStore(linkedPrograms);
  const language = languageOf(shownProgram(problem));
  if (language !== "c" && language !== "cpp") return null;
  return (
    <Checkbox
      label="Checks"
      hint="Run stops the program at a memory error or a signed overflow, and names its line"
      checked={!optionsOf(problem).unchecked}
      onChange={(isChecked) => setTestOptions(problem, { unchecked: !isChecked })}
    />
  );
}

function OptionFields({
  problem,
  onChange,
}: {
  problem: Problem;
  onChange: (changes: TestOptions) => void;
}): JSX.Element {
  const options = optionsOf(problem);
  const { timeLimitSeconds } = options;
  // A link may bring a limit that is not on the list.
  const limits = [...new Set([...TIME_LIMITS_IN_SECONDS, ...(timeLimitSeconds ? [timeLimitSeconds] : [])])];
  return (
    <section class="stress-options" aria-label="Options">
      <div class="dialog-row">
        <GeneratorFields problem={problem} options={options} onChange={onChange} />
        <NumberField
          label="Runs"
          value={options.runs}
          min={1}
          max={MAX_COUNT}
          placeholder={String(DEFAULT_RUNS)}
          hint="How many inputs to try. While this is empty, the test also ends after a minute"
          onChange={(runs) => onChange({ runs })}
        />
      </div>
      <div class="dialog-row">
        <label class="field">
          Time limit
          <select
            class="entry"
            value={timeLimitSeconds ?? ""}
            onChange={({ currentTarget }) =>
              onChange({ timeLimitSeconds: Number(currentTarget.value) || undefined })
            }
          >
            <option value="">default ({defaultTimeLimitSeconds(problem)} s)</option>
            {limits.map((seconds) => (
              <option key={seconds} value={seconds}>
                {seconds} s
              </option>
            ))}
          </select>
        </label>
        <NumberField
          label="Memory limit (MB)"
          value={options.memoryMb}
          min={1}
          max={MAX_COUNT}
          placeholder={String(DEFAULT_MEMORY_LIMIT_BYTES / MEGABYTE)}
          hint="Browsers do not tell a JavaScript program's memory"
          onChange={(memoryMb) => onChange({ memoryMb })}
        />
        <StandardField problem={problem} />
      </div>
      <div class="dialog-row">
        <Checkbox
          label="Strict white space"
          hint="White space that a strict judge rejects is a failure, not a warning"
          checked={options.strict ?? false}
          onChange={(strict) => onChange({ strict })}
        />
        <Checkbox
          label="Keep going after a failure"
          hint="Shrinks one input for each distinct failure"
          checked={options.keepGoing ?? false}
          onChange={(keepGoing) => onChange({ keepGoing })}
        />
      </div>
      <SavedInputs problem={problem} />
    </section>
  );
}

function hasFoldedOptions(problem: Problem): boolean {
  const { dialect, detectedDialect, unchecked, ...folded } = optionsOf(problem);
  return Object.values(folded).some((value) => value !== undefined && value !== false);
}

export function RunControls({ problem, run }: { problem: Problem; run: Run | undefined }): JSX.Element {
  useStore(testOptions);
  // The default dialect is that of the open input, once that is read.
  useStore(solution, (now) => now.status);
  const hasInput = useStore(work, (now) => !isBlank(now.input));
  // An option that is set, as by a link, must not act unseen.
  const [isUnfolded, setUnfolded] = useState(() => hasFoldedOptions(problem));
  const form = useRef<HTMLFormElement>(null);
  const ifValid = (act: () => void) => () => void (form.current?.reportValidity() && act());
  const runningKind = run?.status === "running" ? run.kind : undefined;
  const dialect = dialectOf(problem);
  const onChange = (changes: TestOptions) => setTestOptions(problem, changes);
  // The button that started a run becomes Stop, so the keyboard's focus is already on it.
  const stop = { icon: "stop", label: "Stop", onClick: stopRun } as const;
  return (
    <form class="stress-stack" ref={form} onSubmit={(event) => event.preventDefault()}>
      <div class="dialog-row stress-controls">
        <Button
          kind="primary"
          disabled={runningKind === "single"}
          {...(runningKind === "test"
            ? stop
            : { icon: "play", label: "Run", onClick: ifValid(() => runStressTest(problem)) })}
        />
        <Button
          hint="Times it without checks on the input that is open in the page, and compares its output with ours"
          disabled={runningKind === "test" || !(hasInput || runningKind)}
          {...(runningKind === "single"
            ? stop
            : { label: "Run on this input", onClick: ifValid(runOnOpenInput) })}
        />
        {dialect && <DialectField dialect={dialect} onChange={onChange} />}
        <ChecksSwitch problem={problem} />
        <Button
          kind="quiet"
          icon="right"
          label="Options"
          expanded={isUnfolded}
          onClick={ifValid(() => setUnfolded(!isUnfolded))}
        />
      </div>
      {isUnfolded && <OptionFields problem={problem} onChange={onChange} />}
    </form>
  );
}
