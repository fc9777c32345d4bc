// The gallery: short lessons that each teach one thing, and the way to write another.

import type { JSX } from "preact";
import type { Scenario } from "../../pkg/core.js";
import { writeLesson } from "../actions/lesson.ts";
import { openScenario } from "../actions/open-link.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { capitalised } from "../ui/words.ts";
import { LESSONS } from "./lessons.ts";

export function GalleryDialog({ onClose }: DialogProps): JSX.Element {
  const choose = (scenario: Scenario) => {
    void openScenario(scenario, { text: "Opened a lesson." });
    onClose();
  };
  const write = () => {
    writeLesson();
    onClose();
  };
  return (
    <Dialog
      title="Gallery"
      lead="Short lessons that each show one thing about scheduling."
      wide
      onClose={onClose}
    >
      <ul class="tiles">
        {LESSONS.map((scenario) => (
          <li key={scenario.lesson.title}>
            <button type="button" class="tile" onClick={() => choose(scenario)}>
              <small>{capitalised(scenario.problem)}</small>
              <strong>{scenario.lesson.title}</strong>
              <span class="muted">{scenario.lesson.steps[0]?.text}</span>
            </button>
          </li>
        ))}
      </ul>
      <div class="dialog-row">
        <p class="muted grows">A lesson of your own is about the open input, and goes into its link.</p>
        <Button icon="pencil" label="Write a lesson" onClick={write} />
      </div>
    </Dialog>
  );
}
