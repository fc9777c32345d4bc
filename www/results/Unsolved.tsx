// The message that is shown while there are no results, with the reason.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Options } from "../../pkg/core.js";
import { applyWhatIf } from "../actions/edit.ts";
import { openSample } from "../actions/open.ts";
import { cancelSolving, lookFor, runAgain } from "../actions/solve.ts";
import { showDialog } from "../actions/view.ts";
import type { Fault } from "../core/fault.ts";
import type { LabelledAction, Tone } from "../state/notices.ts";
import type { Solution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { hasOwnCalendar, work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { capitalised, classes, counted } from "../ui/words.ts";
import { InForce } from "./InForce.tsx";

/** A reading that takes less than this needs no message. */
const SLOW_MS = 500;
const NOT_AGAIN = "It is not run again until you ask. Any other input works as usual.";

interface Explanation {
  tone: Tone;
  title: string;
  text?: string;
  excerpt?: string;
  /** The first is the likeliest. */
  actions?: LabelledAction[];
}

function explainFault({ kind, code, reason, excerpt, choices = [] }: Fault): Explanation {
  const [tone, text, again] = ["bad", capitalised(reason), { label: "Run it again", run: runAgain }] as const;
  const answers = choices.map(({ label, options }) => ({
    label,
    run: () => applyWhatIf({ settings: options }),
  }));
  switch (kind) {
    case "input":
      if (code === "unknown-columns") {
        const actions = [...answers, { label: "Choose the columns", run: () => showDialog("columns") }];
        return { tone: "info", title: "Which column is which?", text, excerpt, actions };
      }
      if (answers.length > 0)
        return { tone: "info", title: "A question first", text, excerpt, actions: answers };
      return { tone, title: "The input cannot be read", text, excerpt };
    case "infeasible":
      return { tone, title: "This input has no valid answer", text, excerpt };
    case "nothingFound": {
      const actions = [1, 5].map((minutes) => ({
        label: `Search for up to ${counted(minutes, "minute")}`,
        run: () => lookFor(60 * minutes),
      }));
      return { tone: "warn", title: "No schedule was found yet", text, actions };
    }
    case "crashed":
    case "hung":
      return {
        tone,
        title: `The solver ${kind} on this input`,
        text: `${text}. ${NOT_AGAIN}`,
        actions: [again],
      };
    default:
      return { tone, title: "There is no answer", text, actions: [again] };
  }
}

function explain(solution: Solution): Explanation | undefined {
  if (solution.status === "failed") return explainFault(solution.fault);
  if (solution.status === "empty") {
    const text = "Paste or drop an input, and its answer is drawn here.";
    return {
      tone: "info",
      title: "Nothing to solve yet",
      text,
      actions: [{ label: "Open the sample", run: openSample }],
    };
  }
  if (solution.status !== "blocked") return undefined;
  const text = `It crashed or hung the solver, or was stopped. ${NOT_AGAIN}`;
  return {
    tone: "warn",
    title: "This input did not finish last time",
    text,
    actions: [{ label: "Run it again", run: runAgain }],
  };
}

/** Whether a reply gives a plan its start, or does without what needs one. */
function settlesStart({ start, assume, columns }: Options): boolean {
  return (
    Boolean(start ?? assume?.elapsed) ||
    ["release", "due", "latest_end"].some((role) => columns?.[role] === "")
  );
}

/** With `fills` it takes the whole pane; otherwise it is a line above the last good pictures. */
export function Unsolved({ solution, fills }: { solution: Solution; fills: boolean }): JSX.Element | null {
  const settings = useStore(work, (now) => now.settings);
  const explanation = explain(solution);
  if (!explanation) return null;
  const { tone, title, text, excerpt, actions: own = [] } = explanation;
  const choices = (solution.status === "failed" && solution.fault.choices) || [];
  const isAboutDates =
    choices.some(({ options }) => settlesStart(options)) ||
    (solution.status === "failed" && hasOwnCalendar(settings));
  const calendar = isAboutDates ? [{ label: "Set the calendar", run: () => showDialog("calendar") }] : [];
  const actions =
    choices.some(({ options }) => options.start) || hasOwnCalendar(settings)
      ? [...own, ...calendar]
      : [...calendar, ...own];
  return (
    <div class={classes("panel unsolved", tone, fills && "fills")}>
      <h2>
        <Icon name={tone} />
        {title}
      </h2>
      <p class="muted">{text}</p>
      {solution.status === "failed" && <InForce settings={settings} />}
      {fills && excerpt && <pre>{excerpt}</pre>}
      <div class="unsolved-actions">
        {actions.map(({ label, run }, at) => (
          <Button
            key={label}
            kind={at === 0 && actions.length > 1 ? "primary" : undefined}
            label={label}
            onClick={run}
          />
        ))}
      </div>
    </div>
  );
}

export function SlowReading(): JSX.Element | null {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), SLOW_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isSlow) return null;
  return (
    <div class="slow-reading">
      <span role="status">Reading and solving…</span>
      <Button label="Cancel" onClick={cancelSolving} />
    </div>
  );
}
