// How the last run is going or went: the start, the compiler's messages, the findings and the notes.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Problem } from "../../pkg/core.js";
import type { CompileDiagnostic, Progress } from "../runners/index.ts";
import { useStore } from "../state/store.ts";
import { editedPrograms, shownProgram } from "../state/stress/programs.ts";
import type { Run, RunError } from "../state/stress/run.ts";
import { Message } from "../ui/Message.tsx";
import { counted } from "../ui/words.ts";
import { Introduction } from "./Introduction.tsx";
import { type GoTo, LineLink } from "./parts.tsx";
import { SingleFindings } from "./SingleFindings.tsx";
import { TestFindings } from "./TestFindings.tsx";
import { megabytes, sentence } from "./words.ts";

/** After the first few, a compiler's errors mostly follow from those before. */
const MAX_SHOWN_DIAGNOSTICS = 8;

function SecondsSinceShown(): JSX.Element {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const began = performance.now();
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - began) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  return <span aria-hidden="true">{seconds > 0 && ` ${seconds} s`}</span>;
}

const STAGES = {
  prepare: "The server is still preparing the compilers…",
  compile: "Compiling…",
  start: "Starting…",
};

function Waiting({ progress }: { progress: Progress | undefined }): JSX.Element {
  if (progress?.stage === "download") {
    const { loadedBytes, totalBytes } = progress;
    return (
      <div class="stress-progress">
        <p role="status">Downloading the tools for this language ({megabytes(totalBytes)})…</p>
        <progress aria-label="Download" value={loadedBytes} max={totalBytes} />
        <p class="muted">
          {megabytes(loadedBytes)} so far. They are kept in this browser, and then work offline.
        </p>
      </div>
    );
  }
  const stage = progress ? STAGES[progress.stage] : "Running…";
  return (
    <div class="stress-progress">
      <p role="status">
        {stage}
        <SecondsSinceShown key={stage} />
      </p>
      <progress aria-label={stage} />
    </div>
  );
}

function Diagnostics({ list, onGoTo }: { list: readonly CompileDiagnostic[]; onGoTo: GoTo }): JSX.Element {
  return (
    <>
      <ul class="compiler-messages">
        {list.slice(0, MAX_SHOWN_DIAGNOSTICS).map(({ severity, line, column, message }, index) => (
          <li key={index} class={severity === "error" ? "bad" : "warn"}>
            <LineLink line={line} column={column} onGoTo={onGoTo} />
            <code>{message}</code>
          </li>
        ))}
      </ul>
      {list.length > MAX_SHOWN_DIAGNOSTICS && (
        <p class="muted">And {list.length - MAX_SHOWN_DIAGNOSTICS} more.</p>
      )}
    </>
  );
}

function ErrorText({ error: { code, message } }: { error: RunError }): JSX.Element {
  switch (code) {
    case "compile":
      return <strong>The program does not compile.</strong>;
    case "toolchainMissing":
      return (
        <>
          <strong>This copy of Topolane has no tools for C, C++ and Python.</strong> To get them, clone its
          repository and run <code>npm start</code>, or host what <code>npm run build</code> makes. You can
          also run the program on your own machine; see below.
        </>
      );
    case "download":
      return (
        <>
          <strong>The download failed.</strong> {sentence(message)} Check the connection, and press Run again.
        </>
      );
    default:
      return (
        <>
          <strong>The program could not run.</strong> {sentence(message)}
        </>
      );
  }
}

function Report({ run, onGoTo }: { run: Run; onGoTo: GoTo }): JSX.Element {
  const { problem, status, progress, error, diagnostics, notes, test, single } = run;
  useStore(editedPrograms);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  const isOutdated = run.label !== undefined && run.code !== shownProgram(problem).code;
  return (
    <>
      {isOutdated && <p class="muted">The program has changed since this run.</p>}
      {status === "running" && !test && <Waiting progress={progress} />}
      {status === "stopped" && !test && (
        <div role="status">
          <Message tone="info">Stopped.</Message>
        </div>
      )}
      {error && (
        <Message tone="bad">
          <ErrorText error={error} />
        </Message>
      )}
      {errors.length > 0 && <Diagnostics list={errors} onGoTo={onGoTo} />}
      {test && <TestFindings run={run} test={test} onGoTo={onGoTo} />}
      {single && <SingleFindings single={single} onGoTo={onGoTo} />}
      {notes.map(({ code, line, text }) => (
        <Message key={code} tone="info">
          <LineLink line={line} onGoTo={onGoTo} />
          {sentence(text)}
        </Message>
      ))}
      {warnings.length > 0 && (
        <details class="fold">
          <summary>{counted(warnings.length, "compiler warning")}</summary>
          <Diagnostics list={warnings} onGoTo={onGoTo} />
        </details>
      )}
    </>
  );
}

interface RunReportProps {
  problem: Problem;
  run: Run | undefined;
  onGoTo: GoTo;
}

export function RunReport({ problem, run, onGoTo }: RunReportProps): JSX.Element {
  const report = useRef<HTMLDivElement>(null);
  // On a narrow screen the findings stand below the editor. Only their top comes into sight, so that Stop stays there.
  useEffect(() => {
    if (run) report.current?.firstElementChild?.scrollIntoView({ block: "nearest" });
  }, [run?.status]);
  return (
    <div class="stress-stack stress-report" ref={report} data-status={run?.status}>
      {run ? <Report run={run} onGoTo={onGoTo} /> : <Introduction problem={problem} />}
    </div>
  );
}
