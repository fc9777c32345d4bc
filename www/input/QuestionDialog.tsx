// Asks what must be known before a file opens.

import type { JSX } from "preact";
import { fileQuestion } from "../state/notices.ts";
import { useStore } from "../state/store.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { capitalised } from "../ui/words.ts";

export function QuestionDialog({ onClose }: DialogProps): JSX.Element | null {
  const question = useStore(fileQuestion);
  if (!question) return null;
  return (
    <Dialog title={question.title} lead={capitalised(question.text)} onClose={onClose}>
      <div class="dialog-row">
        {question.actions.map(({ label, run }, at) => (
          <Button
            key={label}
            kind={at === 0 ? "primary" : undefined}
            label={label}
            onClick={() => {
              onClose();
              run();
            }}
          />
        ))}
      </div>
    </Dialog>
  );
}
