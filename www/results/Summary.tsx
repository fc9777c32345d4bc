// The answer at a glance: its figures, how good it is known to be, and the verdict on the expected output.

import type { JSX } from "preact";
import type { Fact } from "../../pkg/core.js";
import { setYours } from "../actions/edit.ts";
import { showTab } from "../actions/view.ts";
import { about } from "../state/catalogue.ts";
import { type Drawing, isUnfinished, unplacedTasks } from "../state/drawing.ts";
import { Icon } from "../ui/Icon.tsx";
import { counted, formatted, grouped } from "../ui/words.ts";
import { CasePicker } from "./CasePicker.tsx";
import { SearchBar } from "./SearchBar.tsx";
import { isWrong, VERDICT_LABELS } from "./verdict-labels.ts";
import "./summary.css";

function Facts({ facts }: { facts: Fact[] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(({ label, value, note }) => (
        <div key={label}>
          <dt>
            {label}
            {note && (
              <details class="fact-note">
                <summary title={note}>
                  <Icon name="info" />
                  <span class="visually-hidden">About this figure</span>
                </summary>
                <p>{note}</p>
              </details>
            )}
          </dt>
          <dd>{grouped(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Verdict({ drawn }: { drawn: Drawing }): JSX.Element {
  const { comparison, caseIndex, isYours, ruleSchedule } = drawn;
  if (ruleSchedule)
    return (
      <p class="verdict info headline">
        {ruleSchedule.title} takes {formatted(ruleSchedule.makespan)}
      </p>
    );
  if (unplacedTasks(drawn) > 0)
    return <p class="verdict info headline">{counted(unplacedTasks(drawn), "task")} still to place</p>;
  if (isUnfinished(drawn)) return <p class="verdict info headline">You have no schedule yet</p>;
  if (!comparison) return <p class="verdict absent">Add an expected output to have it checked.</p>;
  const { overall, verdict, diff, cases } = comparison;
  const { tone } = VERDICT_LABELS[overall.grade];
  const matched = verdict.cases[caseIndex]?.matches
    ? caseIndex
    : verdict.cases.findIndex((each) => each.matches);
  const isUnequal = overall.grade === "better" || overall.grade === "worse";
  const matches = verdict.cases[matched]?.matches;
  return (
    <div class={`verdict ${tone}`} data-verdict={overall.grade}>
      <Icon name={tone} />
      <div>
        <p class="verdict-subject">
          {isYours ? `Your output ${VERDICT_LABELS[overall.grade].ofYours}` : "Expected output"}
          {isUnequal && verdict.objective !== undefined && `: ${formatted(verdict.objective)}`}
          {diff.changedLines > 0 && (
            <button type="button" class="text-button" onClick={() => showTab("diff")}>
              See the diff
            </button>
          )}
          {!isYours && (isWrong(overall.grade) || overall.grade === "whitespace") && (
            <button type="button" class="text-button" onClick={() => setYours(true)}>
              It is mine
            </button>
          )}
        </p>
        <div role="status">
          <p class="headline">{isUnequal ? grouped(overall.headline) : overall.headline}</p>
          {matches && (
            <p class="matches">
              {cases.length > 1 ? `In case ${matched + 1}, the` : "The"} output matches {matches}.
            </p>
          )}
        </div>
      </div>
    </div>
  );
}

export function Summary({ drawn }: { drawn: Drawing }): JSX.Element {
  const { source, summary } = drawn.solved;
  return (
    <div class="summary">
      <div class="summary-row">
        <Facts facts={drawn.ours.facts} />
        <Verdict drawn={drawn} />
      </div>
      {summary.cases.length > 1 && <CasePicker drawn={drawn} />}
      {about(source.problem).goal !== "exact" && <SearchBar drawn={drawn} />}
    </div>
  );
}
