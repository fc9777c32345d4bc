// One of a few options, side by side. They are radio buttons, so the arrow keys move between them.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { classes } from "./words.ts";

interface ChoiceProps<T> {
  label: string;
  class?: string;
  options: readonly { value: T; label: string; hint?: string }[];
  value: T;
  onPick: (value: T) => void;
}

export function Choice<T extends string>(props: ChoiceProps<T>): JSX.Element {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={props.label} class={classes("choice", props.class)}>
      {props.options.map(({ value, label, hint }) => (
        <label key={value} title={hint}>
          <input
            type="radio"
            name={name}
            value={value}
            checked={value === props.value}
            onChange={() => props.onPick(value)}
          />
          <span>{label}</span>
        </label>
      ))}
    </div>
  );
}
