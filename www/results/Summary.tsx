// The headline of the results: our answer in a sentence, or the verdict on the visitor's, and the figures under it.

import type { ComponentChildren, JSX } from "preact";
import type { Fact } from "../../pkg/core.js";
import { download } from "../files/save.ts";
import { about } from "../state/catalogue.ts";
import { type Drawing, showsAnswer } from "../state/drawing.ts";
import { isWrong } from "../state/verdicts.ts";
import { UNLIMITED } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { classes, counted, grouped } from "../ui/words.ts";
import { CasePicker } from "./CasePicker.tsx";
import { InForce } from "./InForce.tsx";
import { SearchState } from "./SearchState.tsx";
import { Verdict, verdictLeads } from "./Verdict.tsx";
import "./summary.css";

/** What stands before our main figure, and what after it. */
function wordsAround({ solved, caseIndex, graphView }: Drawing, { label, value }: Fact): [string, string] {
  const machines = solved.summary.cases[caseIndex]?.machines;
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
      if (solved.summary.objective !== "makespan")
        return [`The ${solved.summary.objective} can be kept to `, where];
      return [`${counted(graphView.graph.nodes.length, "task")} can be done in `, where];
    default:
      return [`The least ${label.toLowerCase()} is `, ""];
  }
}

function Sentence({ drawn, fact }: { drawn: Drawing; fact: Fact }): JSX.Element {
  const [before, after] = wordsAround(drawn, fact);
  return (
    <h2 class="answer" title={fact.note}>
      {before}
      <strong class="figure">{grouped(fact.value)}</strong>
      {after}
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
