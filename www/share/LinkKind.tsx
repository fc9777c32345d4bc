// Chooses what a link is for: showing the page as it is, setting a challenge, or embedding the pictures.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Scenario } from "../../pkg/core.js";
import { makeLink } from "../actions/make-link.ts";
import { advantage } from "../core/answers.ts";
import { goalName } from "../core/goal.ts";
import { about } from "../state/catalogue.ts";
import { drawing } from "../state/drawing.ts";
import { captureScenario } from "../state/scenario.ts";
import { work } from "../state/work.ts";
import { Checkbox } from "../ui/Checkbox.tsx";
import { Message } from "../ui/Message.tsx";
import { formatted } from "../ui/words.ts";

/** It holds no schedule of ours or of the sender's, and nothing that would show one. */
function asChallenge({ problem, input, settings, case: number, lesson }: Scenario, target: number): Scenario {
  return { problem, input, settings, case: number, lesson, challenge: { target } };
}

export function LinkKind({
  scenario,
  onEmbed,
}: {
  scenario: Scenario;
  onEmbed: (embeds: boolean) => void;
}): JSX.Element {
  const [kind, setKind] = useState<{ target?: number; embeds?: boolean; keepsStep?: boolean }>({});
  const { lesson, lessonStep = 0 } = work.value;
  const choose = (changes: typeof kind) => {
    const next = { ...kind, ...changes };
    const plain = { ...captureScenario(), program: scenario.program };
    if (next.keepsStep) plain.controls = { ...plain.controls, step: String(lessonStep) };
    const chosen = next.target === undefined ? plain : asChallenge(plain, next.target);
    setKind(next);
    onEmbed(Boolean(next.embeds));
    void makeLink(next.embeds ? { ...chosen, view: "present" } : chosen);
  };
  const { drawsOutputs, goal } = about(scenario.problem);
  const drawn = drawing.value;
  // Where each case has a value of its own, the timeline's first figure gives it.
  const ours = drawn?.solved.answer.objective ?? Number.parseFloat(drawn?.ours.facts[0]?.value ?? "");
  const bound = (goal === "exact" ? ours : drawn?.solved.answer.bound) ?? Number.NaN;
  const isOutOfReach = kind.target !== undefined && advantage(goal, kind.target, bound) > 0;
  return (
    <div class="dialog-row">
      {drawsOutputs && !drawn?.hidesOurs && Number.isFinite(ours) && (
        <Checkbox
          label="As a challenge"
          hint="Our answer is hidden until it is asked for. It is no exam tool"
          checked={kind.target !== undefined}
          onChange={(isOn) => choose({ target: isOn ? ours : undefined })}
        />
      )}
      {kind.target !== undefined && (
        <label class="field">
          The {drawn && goalName(drawn.solved.summary)} to beat
          <input
            class="entry"
            type="number"
            min={0}
            step="any"
            required
            defaultValue={kind.target}
            onInput={({ currentTarget }) =>
              currentTarget.checkValidity() && choose({ target: currentTarget.valueAsNumber })
            }
          />
        </label>
      )}
      {isOutOfReach && (
        <Message tone="warn">No schedule can reach that: the bound is {formatted(bound)}.</Message>
      )}
      <Checkbox
        label="To embed in a page"
        hint="The pictures alone, in an iframe"
        checked={Boolean(kind.embeds)}
        onChange={(embeds) => choose({ embeds })}
      />
      {lesson && kind.target === undefined && (
        <Checkbox
          label="At this step and view"
          hint="Otherwise the lesson opens at its start"
          checked={Boolean(kind.keepsStep)}
          onChange={(keepsStep) => choose({ keepsStep })}
        />
      )}
    </div>
  );
}
