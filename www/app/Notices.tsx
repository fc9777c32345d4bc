// The foot of the page: what the page did or could not do, and what it says of a text that is folded away.

import type { JSX } from "preact";
import { dismiss } from "../actions/notices.ts";
import { setInputFolded } from "../actions/view.ts";
import { notices } from "../state/notices.ts";
import { settledSolution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { Icon } from "../ui/Icon.tsx";
import { Message } from "../ui/Message.tsx";
import { capitalised, formatted } from "../ui/words.ts";

/** The input's warnings and the user's answers about it, so that no assumption is out of sight. */
function Notes(): JSX.Element | null {
  const summary = useStore(settledSolution, (now) => (now.status === "solved" ? now.summary : undefined));
  const { warnings = [], answers = [] } = summary ?? {};
  const [first, ...more] = [...warnings.map(({ message }) => message), ...answers];
  if (first === undefined) return null;
  const tone = warnings.length > 0 ? "warn" : "info";
  return (
    <button
      type="button"
      class={`notes ${tone}`}
      title="Show the input"
      onClick={() => setInputFolded(false)}
    >
      <Icon name={tone} />
      <span>{capitalised(first)}</span>
      {more.length > 0 && <b>and {formatted(more.length)} more</b>}
    </button>
  );
}

export function Notices({ hasNotes }: { hasNotes: boolean }): JSX.Element {
  return (
    <footer class="foot">
      <div class="notices" aria-live="polite">
        {useStore(notices).map(({ topic, tone, text, actions }) => (
          <Message key={topic} tone={tone} actions={actions} onDismiss={() => dismiss(topic)}>
            {text}
          </Message>
        ))}
      </div>
      {hasNotes && <Notes />}
    </footer>
  );
}
