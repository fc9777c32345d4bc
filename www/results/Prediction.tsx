// Asks for the next step of a run, and says at once whether the answer is right, and why.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Guess, Question } from "../../pkg/core.js";
import { askQuestion } from "../actions/view.ts";
import type { Tone } from "../state/notices.ts";
import { Button } from "../ui/Button.tsx";
import { Message } from "../ui/Message.tsx";
import "./teaching.css";

/** Without a `question`, all have been answered. */
export function Prediction({ question, index }: { question?: Question; index: number }): JSX.Element {
  const [ticked, setTicked] = useState<Guess[]>([]);
  const [feedback, setFeedback] = useState<{ tone: Tone; text: string }>();
  const answer = (given: Guess[]) => {
    if (!question) return;
    const mistakes = question.isMultiple
      ? question.choices.filter((choice) => choice.isRight !== given.includes(choice))
      : given.filter(({ isRight }) => !isRight);
    const corrections = mistakes.map(({ correction }) => correction).join(" ");
    if (mistakes.length > 0) {
      setFeedback({
        tone: "warn",
        text: `Not quite. ${corrections} ${question.isMultiple ? question.why : ""}`,
      });
      return;
    }
    setFeedback({ tone: "good", text: `Right. ${question.why}` });
    setTicked([]);
    askQuestion(index + 1);
  };
  const toggle = (choice: Guess) =>
    setTicked(ticked.includes(choice) ? ticked.filter((other) => other !== choice) : [...ticked, choice]);
  return (
    <section class="teaching-card" aria-label="Prediction">
      <h2>
        {question ? `${index + 1} of ${question.count}. ${question.prompt}` : "That was the last step."}
      </h2>
      <div class="edit-row">
        {question?.choices.map((choice) => (
          <Button
            key={choice.label}
            label={choice.label}
            pressed={question.isMultiple ? ticked.includes(choice) : undefined}
            onClick={() => (question.isMultiple ? toggle(choice) : answer([choice]))}
          />
        ))}
        {question?.isMultiple && <Button kind="primary" label="Check" onClick={() => answer(ticked)} />}
        {!question && (
          <Button kind="primary" label="Back to the answer" onClick={() => askQuestion(undefined)} />
        )}
      </div>
      <div role="status" class="feedback">
        {feedback && <Message tone={feedback.tone}>{feedback.text}</Message>}
      </div>
    </section>
  );
}
