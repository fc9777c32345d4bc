// Lists the open problem's drafts, to go back to one or to delete it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { deleteDraft, loadDraft, ownDrafts } from "../actions/drafts.ts";
import { open } from "../actions/open.ts";
import { draftIdOf } from "../state/drafts.ts";
import { work } from "../state/work.ts";
import type { Draft } from "../storage/drafts.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { Message } from "../ui/Message.tsx";

const PREVIEW_LINES = 5;
const WHEN = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

function titleOf({ lesson, title, fileName }: Draft): string {
  return lesson ? lesson.title || "Lesson" : (title ?? fileName ?? "Typed or pasted");
}

export function DraftsDialog({ onClose }: DialogProps): JSX.Element {
  const { problem } = work.value;
  const openId = draftIdOf(work.value);
  const [drafts, setDrafts] = useState(() => ownDrafts(problem));
  const [isLost, setLost] = useState(false);
  const restore = async (draft: Draft) => {
    if (draft.id === openId) return onClose();
    const restored = await loadDraft(problem, draft);
    if (!restored) return setLost(true);
    open(restored, "Opened an earlier draft.");
    onClose();
  };
  const remove = ({ id }: Draft) => {
    deleteDraft(problem, id);
    setDrafts(ownDrafts(problem));
  };
  return (
    <Dialog
      title={`Drafts for ${problem}`}
      lead="What you type, paste or open is kept in this browser."
      onClose={onClose}
    >
      {isLost && <Message tone="bad">The browser has dropped the text of that draft.</Message>}
      {drafts.length === 0 && <p class="placeholder">There are none yet.</p>}
      <ul class="tiles">
        {drafts.map((draft) => (
          <li key={draft.id}>
            <button type="button" class="tile" onClick={() => restore(draft)}>
              <small>{draft.id === openId ? "Open now" : WHEN.format(Number(draft.saved) || 0)}</small>
              <strong>{titleOf(draft)}</strong>
              {draft.result && <span>{draft.result}</span>}
              <code>{draft.input.split(/\r\n?|\n/, PREVIEW_LINES).join("\n")}</code>
            </button>
            {draft.id !== openId && (
              <Button
                kind="quiet"
                icon="close"
                iconOnly
                label="Delete this draft"
                onClick={() => remove(draft)}
              />
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
