// What a stress test has found so far: its failures, or how many inputs passed, and its warnings and figures.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Failure, Problem } from "../../pkg/core.js";
import { openCase } from "../actions/stress/show-output.ts";
import { testForOtherProblem, testWithoutChecks } from "../actions/stress/stress-test.ts";
import { about } from "../state/catalogue.ts";
import type { Run, TestResult, UncheckedRun } from "../state/stress/run.ts";
import { Choice } from "../ui/Choice.tsx";
import { Message } from "../ui/Message.tsx";
import { capitalised, counted, formatted } from "../ui/words.ts";
import { CopyButton } from "./CopyButton.tsx";
import { FailurePicture } from "./FailurePicture.tsx";
import { OtherProblem } from "./OtherProblem.tsx";
import { type GoTo, LineLink, Notes, StandardError, TextPanel, Usage } from "./parts.tsx";
import { endingInWords, sentence, wrongAnswer } from "./words.ts";

const ORIGINS: Record<Failure["origin"], string> = {
  sample: "in the sample",
  saved: "in a saved input",
  generated: "in a generated input",
  boundary: "at the statement's limits",
};

const NOT_CHECKED =
  "Not checked were reads of unset variables, and pointers or iterators that stray into other data.";
const NOTHING_CHECKED = "Checks were off, so a memory error or an overflow may have gone unnoticed.";

interface FindingsProps {
  run: Run;
  test: TestResult;
  onGoTo: GoTo;
}

const reasonOf = ({ violation, reason }: Failure): string => (violation ? wrongAnswer(violation) : reason);

function Passed({ run, test }: Omit<FindingsProps, "onGoTo">): JSX.Element {
  const { passed, scores } = test.report;
  const isRunning = run.status === "running";
  const isComplete = test.report.phase === "done";
  return (
    <div role="status" aria-busy={isRunning}>
      <Message tone={isComplete ? "good" : "info"}>
        {run.status === "stopped" && "Stopped. "}
        <strong>
          {counted(passed, "input")} passed{isComplete ? ", and none failed." : " so far."}
        </strong>
        {scores &&
          ` Total ${scores.objective}: yours ${formatted(scores.theirs)}, ours ${formatted(scores.ours)}.`}
        {isComplete && run.isChecked !== undefined && ` ${run.isChecked ? NOT_CHECKED : NOTHING_CHECKED}`}
      </Message>
    </div>
  );
}

function OtherProblemFound({ from, to }: { from: Problem; to: Problem }): JSX.Element {
  return (
    <Message tone="warn" actions={[{ label: `Test it for ${to}`, run: () => testForOtherProblem(from, to) }]}>
      The program answers the sample of another problem: <strong>{about(to).title}</strong>.
    </Message>
  );
}

function WithoutChecks({ problem, result }: { problem: Problem; result: UncheckedRun }): JSX.Element {
  if (result.isRight)
    return (
      <Message
        tone="info"
        actions={[{ label: "Test without checks", run: () => testWithoutChecks(problem) }]}
      >
        Without checks the output for this input is right all the same. A judge's build may still crash on it.
      </Message>
    );
  return (
    <Message tone="warn">
      {result.ending === "ok"
        ? "Without checks the output for this input is wrong."
        : sentence(`without checks it fails too (${endingInWords(result)})`)}
    </Message>
  );
}

function Failures({ run, test, onGoTo }: FindingsProps): JSX.Element | null {
  const { report, settings, failureDetails } = test;
  const [picked, setPicked] = useState(0);
  const index = Math.min(picked, report.failures.length - 1);
  const [failure, details] = [report.failures[index], failureDetails[index]];
  if (!failure) return null;
  const unchecked = test.uncheckedRuns?.[index];
  const theirs = unchecked?.stdout ?? failure.theirs;
  const { input, ours, violation, matches, hints, origin, shrunk } = failure;
  const reason = reasonOf(failure);
  const isShrinking =
    run.status === "running" && report.phase === "shrinking" && index === report.failures.length - 1;
  const opened = `Opened the failing input${violation ? "" : ` (${reason})`}.${theirs && " Your program's output is in the second box."}`;
  const open = {
    label: "Open in the page",
    run: () => openCase(run.problem, { input, theirs }, settings, opened),
  };
  const options = report.failures.map((each, at) => ({
    value: String(at),
    label: `Failure ${at + 1}`,
    hint: reasonOf(each),
  }));
  const runs = counted(report.shrinkRuns, "run");
  return (
    <>
      {options.length > 1 && (
        <Choice
          label="Failure"
          options={options}
          value={String(index)}
          onPick={(at) => setPicked(Number(at))}
        />
      )}
      <Message tone="bad" actions={[open]}>
        <LineLink line={details?.line} onGoTo={onGoTo} />
        <strong>{sentence(reason)}</strong>
        {matches && ` The output matches ${matches}.`}
      </Message>
      {unchecked && <WithoutChecks problem={run.problem} result={unchecked} />}
      <Notes notes={hints} tone="warn" />
      <div class="failure-texts">
        <TextPanel title="Failing input" text={input}>
          <CopyButton label="Copy" text={input} />
        </TextPanel>
        <TextPanel title="Your answer" text={theirs} line={violation?.line} isMarked />
        <TextPanel title="Our answer" text={ours} line={violation?.line} />
      </div>
      <StandardError text={details?.stderr} />
      {!isShrinking && (
        <FailurePicture key={input} problem={run.problem} settings={settings} failure={failure} />
      )}
      <p class="muted">
        Found {ORIGINS[origin]};{" "}
        {isShrinking ? `shrinking, ${runs} so far…` : `${shrunk ? "" : "partly "}shrunk in ${runs}.`}{" "}
        {counted(report.passed, "input")} passed
        {run.status === "running" && report.phase === "testing" ? " so far…" : "."}
      </p>
      {origin === "sample" && !matches && !run.otherProblem && failure.ending !== "undefinedBehaviour" && (
        <OtherProblem problem={run.problem} />
      )}
    </>
  );
}

export function TestFindings({ run, test, onGoTo }: FindingsProps): JSX.Element {
  const { failures, warnings, slowestMs, peakMemoryBytes, limits } = test.report;
  const hasFailed = failures.length > 0;
  return (
    <>
      {run.otherProblem && <OtherProblemFound from={run.problem} to={run.otherProblem} />}
      {test.switchedTo && (
        <Message tone="info">
          The program prints {capitalised(test.switchedTo)}, so it is tested in that dialect.
        </Message>
      )}
      {hasFailed ? <Failures run={run} test={test} onGoTo={onGoTo} /> : <Passed run={run} test={test} />}
      <Notes notes={warnings} tone="warn" />
      {!hasFailed && <StandardError text={test.firstStderr} />}
      {slowestMs !== undefined && (
        <Usage
          timeLabel={`${run.label}${run.isChecked ? " with checks" : ""}, seed ${test.seed}. Slowest run`}
          timeMs={slowestMs}
          memoryBytes={peakMemoryBytes}
          limits={limits}
        />
      )}
    </>
  );
}
