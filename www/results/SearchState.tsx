// How good the answer is known to be, and the buttons that stop the search or search on.

import type { JSX } from "preact";
import type { Answer } from "../../pkg/core.js";
import { improveExpected, keepGoing, stopSearch } from "../actions/search.ts";
import { besideExpected } from "../core/answers.ts";
import { about } from "../state/catalogue.ts";
import type { Drawing } from "../state/drawing.ts";
import { search } from "../state/search.ts";
import { solution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { hasFinishHeadline, isLength, valueInWords } from "./objective.ts";

const PERCENT = new Intl.NumberFormat("en", {
  style: "percent",
  maximumSignificantDigits: 2,
  roundingMode: "ceil",
});
/** A smaller gap is given as this one. */
const MIN_GAP = 0.001;
/** A larger one says more of the bound than of the answer. */
const MAX_GAP = 0.5;

function shownAnswer({ solved, comparison }: Drawing): Answer {
  return besideExpected(about(solved.source.problem).goal, solved.answer, comparison?.verdict.objective);
}

/** Whether the headline is proven. That deadlines are met as well as they can be does not prove a finish. */
function isSettled(drawn: Drawing, { status, mayShorten }: Answer): boolean {
  return status === "optimal" && !(mayShorten && hasFinishHeadline(drawn));
}

function Status({ drawn }: { drawn: Drawing }): JSX.Element {
  const { running, used } = useStore(search);
  const answer = shownAnswer(drawn);
  const { objective, bound } = answer;
  const isOptimal = isSettled(drawn, answer) && !running;
  // The headline of a project is its finish, of which a gap in its lateness says nothing.
  const gap =
    objective !== undefined && bound && (isLength(drawn) || !hasFinishHeadline(drawn))
      ? Math.abs(objective - bound) / bound
      : Number.POSITIVE_INFINITY;
  return (
    <p
      class={`search-status ${isOptimal ? "good" : "info"}`}
      title={
        (!bound && hasFinishHeadline(drawn)) || bound === undefined
          ? undefined
          : `It is proven that no answer beats ${valueInWords(drawn, bound)}`
      }
    >
      {running && <progress value={used} aria-label="Search progress" />}
      {isOptimal && <Icon name="good" />}
      <strong role="status">{running ? "Searching" : isOptimal ? "Optimal" : "Best found"}</strong>
      {isOptimal && drawn.solved.summary.reading?.hasEstimates && "if every task takes as long as expected"}
      {!isOptimal &&
        (answer.status === "optimal" && !isSettled(drawn, answer)
          ? "an earlier finish is not ruled out"
          : gap <= MAX_GAP
            ? `within ${PERCENT.format(Math.max(gap, MIN_GAP))} of optimal`
            : "not proven optimal")}
    </p>
  );
}

export function SearchState({ drawn }: { drawn: Drawing }): JSX.Element {
  const running = useStore(search, (now) => now.running);
  const isReady = useStore(solution, (now) => now.status === "solved");
  const [theirs, answer] = [drawn.comparison?.verdict.objective, shownAnswer(drawn)];
  const isOptimal = isSettled(drawn, answer) && !running;
  const canImprove =
    theirs !== undefined && !running && (!isOptimal || (drawn.isEditing && theirs !== answer.objective));
  return (
    <div class="search-state">
      <Status drawn={drawn} />
      {canImprove && (
        <Button
          kind="quiet"
          label="Improve"
          hint={drawn.isYours ? "Search on from your output" : "Search on from the expected output"}
          disabled={!isReady}
          onClick={() => improveExpected(theirs)}
        />
      )}
      {!isOptimal && (
        <Button
          kind="quiet"
          icon={running ? "stop" : "play"}
          label={running ? "Stop" : "Keep going"}
          hint={running ? undefined : "Search on from our answer"}
          disabled={!isReady}
          onClick={running ? stopSearch : keepGoing}
        />
      )}
    </div>
  );
}
