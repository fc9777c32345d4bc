// A message with the sign of its tone, and the actions that answer it.

import type { ComponentChildren, JSX } from "preact";
import type { LabelledAction, Tone } from "../state/notices.ts";
import { Button } from "./Button.tsx";
import { Icon } from "./Icon.tsx";

interface MessageProps {
  tone: Tone;
  children: ComponentChildren;
  actions?: LabelledAction[];
  /** Whether screen readers are told of it elsewhere. */
  isQuiet?: boolean;
  onDismiss?: () => void;
}

export function Message({ tone, children, actions = [], isQuiet, onDismiss }: MessageProps): JSX.Element {
  return (
    <div class={`message ${tone}`} role={tone === "bad" && !isQuiet ? "alert" : undefined}>
      <Icon name={tone} />
      <div class="message-body">
        <p>{children}</p>
        {actions.map(({ label, run }) => (
          <Button key={label} label={label} onClick={run} />
        ))}
      </div>
      {onDismiss && <Button kind="quiet" icon="close" iconOnly label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
