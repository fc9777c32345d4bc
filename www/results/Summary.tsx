// The headline of the results: our answer in a sentence, or the verdict on the visitor's, and the figures under it.

import type { ComponentChildren, JSX } from "preact";
import type { Fact } from "../../pkg/core.js";
import { select } from "../actions/select.ts";
import { download } from "../files/save.ts";
import { about } from "../state/catalogue.ts";
import { type Drawing, machineCount, showsAnswer } from "../state/drawing.ts";
import { isWrong } from "../state/verdicts.ts";
import { view } from "../state/view.ts";
import { UNLIMITED } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { classes, counted, formatted, grouped } from "../ui/words.ts";
import { CasePicker } from "./CasePicker.tsx";
import { InForce } from "./InForce.tsx";
import { hasFinishHeadline } from "./objective.ts";
import { SearchState } from "./SearchState.tsx";
import { Verdict, verdictLeads } from "./Verdict.tsx";
import "./summary.css";

/** What stands before our main figure, and what after it. */
function wordsAround(drawn: Drawing, { label, value }: Fact): [string, string] {
  const { solved, graphView, ours } = drawn;
  const machines = machineCount(drawn);
  const where =
    machines === UNLIMITED
      ? " with no limit on machines"
      : machines
        ? ` on ${counted(machines, "machine")}`
        : "";
  const plural = value === "1" ? "" : "s";
  switch (solved.source.problem) {
    case "install":
      return ["The installation takes ", ` minute${plural}${where}`];
    case "depend":
      return ["The package manager gets ", ` command${plural}`];
    case "compile":
      return ["Our schedule scores ", ""];
    case "assign":
    case "plan":
      if (ours.calendar) return ["The plan finishes on ", where.replace(" on ", " with ")];
      if (ours.outline) return ["The plan takes ", where];
      if (solved.summary.objective !== "makespan")
        return [`The ${solved.summary.objective} can be kept to `, where];
      return [`${counted(graphView.graph.nodes.length, "task")} can be done in `, where];
    default:
      return [`The least ${label.toLowerCase()} is `, ""];
  }
}

/** Those of a project. A press selects the next task that misses one. */
function Deadlines({ drawn }: { drawn: Drawing }): JSX.Element | null {
  const { markers } = drawn.ours;
  if (markers.length === 0 || !hasFinishHeadline(drawn)) return null;
  const missed = markers.filter(({ style }) => style === "missed");
  const all = markers.length === 1 ? "its deadline" : counted(markers.length, "deadline");
  if (missed.length === 0) return <>, and meets {markers.length === 1 ? all : `its ${all}`}</>;
  const selectNext = () => {
    const at = missed.findLastIndex(({ task }) => task === view.value.picked?.task);
    select({ task: missed[(at + 1) % missed.length]?.task ?? 0 });
  };
  return (
    <>
      , and{" "}
      <button type="button" class="missed-deadlines" title="Show the task" onClick={selectNext}>
        misses {markers.length === 1 ? all : `${formatted(missed.length)} of ${all}`}
      </button>
    </>
  );
}

function Sentence({ drawn, fact }: { drawn: Drawing; fact: Fact }): JSX.Element {
  const [before, after] = wordsAround(drawn, fact);
  return (
    <h2 class="answer" title={fact.note}>
      {before}
      <strong class="figure">{grouped(fact.value)}</strong>
      {after}
      <Deadlines drawn={drawn} />
    </h2>
  );
}

/** With `hasMain`, the first is our main figure. */
function Facts({ facts, hasMain }: { facts: Fact[]; hasMain: boolean }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(({ label, value, note }, at) => (
        <div key={label}>
          <dt>
            {note ? (
              <details class="fact-note">
                <summary title={note}>{label}</summary>
                <p>{note}</p>
              </details>
            ) : (
              label
            )}
          </dt>
          <dd class={hasMain && at === 0 ? "figure" : undefined}>{grouped(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** `children` are the controls beside the headline. They stay while the visitor works the answer out. */
export function Summary({ drawn, children }: { drawn: Drawing; children: ComponentChildren }): JSX.Element {
  if (!showsAnswer(drawn)) return <div class="summary-row is-bare">{children}</div>;
  const { source, summary, answer } = drawn.solved;
  const [main, ...others] = drawn.ours.facts;
  const leads = verdictLeads(drawn);
  const isSearched = about(source.problem).goal !== "exact";
  const offersOurs = isWrong(drawn.comparison?.overall.grade) && !drawn.isEditing;
  return (
    <div class={classes("summary", leads && "verdict-leads")}>
      <div class="summary-row">
        {leads ? <Verdict drawn={drawn} /> : main && <Sentence drawn={drawn} fact={main} />}
        {children}
      </div>
      <div class="summary-row">
        <div class="summary-figures">
          {leads ? <strong>Ours</strong> : <Verdict drawn={drawn} />}
          <Facts facts={leads ? drawn.ours.facts : others} hasMain={leads} />
          {isSearched && <SearchState drawn={drawn} />}
          <InForce settings={source.settings} />
        </div>
        {offersOurs && (
          <Button
            kind="primary"
            icon="download"
            label="Download our output"
            onClick={() => download(`${source.problem}.out`, answer.output)}
          />
        )}
      </div>
      {summary.cases.length > 1 && <CasePicker drawn={drawn} />}
    </div>
  );
}
