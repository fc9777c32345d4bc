// The open lesson: its title and its step, and the fields in which a teacher writes them.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Lesson } from "../../pkg/core.js";
import {
  addStep,
  closeLesson,
  deleteStep,
  goToStep,
  keepViewInStep,
  setLessonTitle,
  setStepText,
  stopWriting,
  writeLesson,
} from "../actions/lesson.ts";
import { useStore } from "../state/store.ts";
import { view } from "../state/view.ts";
import { work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import "./teaching.css";

function Fields({ lesson, at }: { lesson: Lesson; at: number }): JSX.Element {
  const [keptAt, setKeptAt] = useState<number>();
  const keep = () => {
    keepViewInStep();
    setKeptAt(at);
  };
  return (
    <div class="lesson-text">
      <input
        class="entry"
        aria-label="Title of the lesson"
        placeholder="Title"
        value={lesson.title}
        onInput={({ currentTarget }) => setLessonTitle(currentTarget.value)}
      />
      <textarea
        class="entry"
        aria-label="Text of the step"
        placeholder="A sentence or two. Set up the view, the selection, the machines and any what-ifs, and keep them for this step."
        value={lesson.steps[at]?.text ?? ""}
        onInput={({ currentTarget }) => setStepText(currentTarget.value)}
      />
      <div class="edit-row">
        <Button
          icon={keptAt === at ? "good" : undefined}
          label="Keep this view"
          hint="For this step"
          onClick={keep}
        />
        <Button icon="plus" label="Add a step" hint="With the view as it is now" onClick={addStep} />
        <Button label="Delete the step" disabled={lesson.steps.length < 2} onClick={deleteStep} />
        <Button kind="primary" label="Done" onClick={stopWriting} />
      </div>
    </div>
  );
}

export function LessonCard(): JSX.Element | null {
  const lesson = useStore(work, (now) => now.lesson);
  const at = useStore(work, (now) => now.lessonStep ?? 0);
  const isWriting = useStore(view, (now) => now.isWritingLesson);
  if (!lesson) return null;
  const { title, steps } = lesson;
  return (
    <section class="teaching-card lesson" aria-label="Lesson">
      {isWriting ? (
        <Fields lesson={lesson} at={at} />
      ) : (
        <div class="lesson-text">
          <h2>{title || "Lesson"}</h2>
          <p aria-live="polite">{steps[at]?.text}</p>
        </div>
      )}
      <div class="edit-row">
        <Button
          icon="left"
          iconOnly
          label="Previous step"
          disabled={at <= 0}
          onClick={() => goToStep(at - 1)}
        />
        <span class="muted">
          {Math.min(at + 1, steps.length)} of {steps.length}
        </span>
        <Button
          icon="right"
          iconOnly
          label="Next step"
          disabled={at >= steps.length - 1}
          onClick={() => goToStep(at + 1)}
        />
        <span class="lesson-tools">
          {!isWriting && (
            <Button kind="quiet" icon="pencil" iconOnly label="Edit the lesson" onClick={writeLesson} />
          )}
          <Button kind="quiet" icon="close" iconOnly label="Close the lesson" onClick={closeLesson} />
        </span>
      </div>
    </section>
  );
}
