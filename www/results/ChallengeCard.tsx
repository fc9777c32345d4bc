// A challenge: the value to beat, and how the visitor's schedule stands against it.

import type { JSX } from "preact";
import { endChallenge, returnToChallenge } from "../actions/edit.ts";
import { setRevealed } from "../actions/view.ts";
import { advantage, roundedObjective } from "../core/answers.ts";
import { about } from "../state/catalogue.ts";
import { type Drawing, unplacedTasks } from "../state/drawing.ts";
import type { Tone } from "../state/notices.ts";
import { useStore } from "../state/store.ts";
import { asChallenged, validChallenge, work } from "../state/work.ts";
import type { OpenChallenge } from "../storage/drafts.ts";
import { isEmbedded } from "../storage/local.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { counted, formatted } from "../ui/words.ts";
import { objectiveName, valueInWords } from "./objective.ts";
import "./teaching.css";

/** Averages are printed with two decimals, so a target may be rounded. */
const AVERAGE_TOLERANCE = 0.005;

function standing(drawn: Drawing, target: number): [Tone, string] {
  const { goal } = about(drawn.solved.source.problem);
  const { objective, violation } = drawn.comparison?.verdict.cases[drawn.caseIndex] ?? {};
  if (unplacedTasks(drawn) > 0) return ["info", `${counted(unplacedTasks(drawn), "task")} still to place.`];
  if (!drawn.theirs?.bars.length) return ["info", "You have no schedule yet."];
  if (objective === undefined) return ["bad", `Your schedule is invalid: ${violation?.message}.`];
  const by = (value: number) =>
    drawn.ours.calendar ? "" : ` by ${formatted(roundedObjective(goal, value))}`;
  const [lead, yours] = [
    advantage(goal, objective, target),
    valueInWords(drawn, roundedObjective(goal, objective)),
  ];
  if (Math.abs(lead) <= (goal === "exact" ? AVERAGE_TOLERANCE : 1e-9))
    return ["good", `Your ${yours} equals it.`];
  return lead > 0
    ? ["good", `Your ${yours} beats it${by(lead)}.`]
    : ["warn", `Your ${yours} misses it${by(-lead)}.`];
}

export function ChallengeCard({
  drawn,
  challenge: { target },
}: {
  drawn: Drawing;
  challenge: OpenChallenge;
}): JSX.Element {
  const isValid = useStore(work, (now) => validChallenge(now) !== undefined);
  const canReturn = useStore(work, (now) => asChallenged(now) !== undefined);
  const change = canReturn ? "It was set for other machines or settings." : "The input has been changed.";
  const [tone, text] = isValid ? standing(drawn, target) : (["warn", change] as const);
  return (
    <section class="teaching-card challenge" aria-label="Challenge">
      <div>
        <h2>
          Challenge: the {objectiveName(drawn)} to match or beat is {valueInWords(drawn, target)}
        </h2>
        <p class="muted">
          {isEmbedded() ? "Open it in Topolane to send your attempt." : "Share sends your attempt."} This is
          no exam tool: anyone can have the page solve it.
        </p>
      </div>
      <p class={`standing ${tone}`} role="status">
        <Icon name={tone} />
        {text}
      </p>
      <Button
        label={drawn.hidesOurs ? "Show our answer" : "Hide our answer"}
        onClick={() => setRevealed(drawn.hidesOurs)}
      />
      {!isValid && canReturn && <Button label="Go to the challenge" onClick={returnToChallenge} />}
      {!isValid && <Button label="End the challenge" onClick={endChallenge} />}
    </section>
  );
}
