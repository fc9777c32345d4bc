// The verdict on what is drawn beside our answer: an output, a rule's schedule, or one that is being made.

import type { JSX } from "preact";
import type { Comparison } from "../../pkg/core.js";
import { setYours } from "../actions/edit.ts";
import { showTab } from "../actions/view.ts";
import { type Drawing, hasComparison, isUnfinished, unplacedTasks } from "../state/drawing.ts";
import { isWrong, VERDICT_LABELS } from "../state/verdicts.ts";
import { Icon } from "../ui/Icon.tsx";
import { counted, grouped } from "../ui/words.ts";
import { ruleHeadline } from "./Rules.tsx";

/** Whether the visitor came for the verdict, so that it is the headline. A judge's output that agrees is not. */
export function verdictLeads(drawn: Drawing): boolean {
  const { comparison, isYours, isEditing, ruleSchedule } = drawn;
  const grade = comparison?.overall.grade;
  return Boolean(ruleSchedule) || isEditing || (grade !== undefined && (isYours || isWrong(grade)));
}

/** A valid output of one case is named by its value. */
function subjectOf({ theirs, isYours }: Drawing, { overall, verdict }: Comparison): string {
  const [fact] =
    (verdict.objective !== undefined &&
      (isYours || overall.grade === "worse" || overall.grade === "better") &&
      theirs?.facts) ||
    [];
  if (fact)
    return `${isYours ? "Your" : "The expected"} ${fact.label.toLowerCase()} ${/[^s]s$/.test(fact.label) ? "are" : "is"} ${grouped(fact.value)}`;
  if (isYours) return `Your output ${VERDICT_LABELS[overall.grade].ofYours}`;
  return isWrong(overall.grade) ? "The expected output differs" : "Expected output";
}

export function Verdict({ drawn }: { drawn: Drawing }): JSX.Element | null {
  const { comparison, caseIndex, isYours, ruleSchedule } = drawn;
  const plain = (text: string) => <p class="verdict info verdict-subject headline">{text}</p>;
  if (ruleSchedule) return plain(ruleHeadline(ruleSchedule, drawn));
  if (unplacedTasks(drawn) > 0) return plain(`${counted(unplacedTasks(drawn), "task")} still to place`);
  if (isUnfinished(drawn)) return plain("You have no schedule yet");
  if (!comparison) return null;
  const { overall, verdict, diff, cases } = comparison;
  const { grade, headline } = overall;
  const { tone } = VERDICT_LABELS[grade];
  const matched = verdict.cases[caseIndex]?.matches
    ? caseIndex
    : verdict.cases.findIndex((each) => each.matches);
  const matches = verdict.cases[matched]?.matches;
  const isTextual = grade === "whitespace" || (isWrong(grade) && !hasComparison(drawn));
  return (
    <div class={`verdict ${tone}`} data-verdict={grade}>
      <Icon name={tone} />
      <p>
        <span role="status">
          <span class="verdict-subject">{subjectOf(drawn, comparison)}</span>{" "}
          <span class="headline">
            {grade === "better" || grade === "worse" ? grouped(headline) : headline}
          </span>{" "}
          {matches && (
            <span class="matches">
              {cases.length > 1 ? `In case ${matched + 1}, the` : "The"} output matches {matches}.
            </span>
          )}
        </span>
        {diff.changedLines > 0 && isTextual && (
          <button type="button" class="text-button" onClick={() => showTab("diff")}>
            See the diff
          </button>
        )}
        {!isYours && (isWrong(grade) || grade === "whitespace") && (
          <button type="button" class="text-button" onClick={() => setYours(true)}>
            It is mine
          </button>
        )}
      </p>
    </div>
  );
}
