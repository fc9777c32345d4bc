// A button with a label, and perhaps an icon.

import type { JSX } from "preact";
import { Icon, type IconName } from "./Icon.tsx";
import { classes } from "./words.ts";

interface ButtonProps {
  label: string;
  kind?: "primary" | "quiet";
  icon?: IconName;
  iconOnly?: boolean;
  /** On a narrow screen only the icon shows. */
  shrinks?: boolean;
  hint?: string;
  pressed?: boolean;
  expanded?: boolean;
  disabled?: boolean;
  /** Without this, it submits its form. */
  onClick?: () => void;
}

export function Button(props: ButtonProps): JSX.Element {
  const { label, kind, icon, iconOnly, shrinks, hint, pressed, expanded, disabled, onClick } = props;
  return (
    <button
      type={onClick ? "button" : "submit"}
      class={classes("button", kind, iconOnly && "icon-only", shrinks && "shrinks")}
      title={hint ?? (iconOnly ? label : undefined)}
      aria-pressed={pressed}
      aria-expanded={expanded}
      disabled={disabled}
      onClick={() => onClick?.()}
    >
      {icon && <Icon name={icon} />}
      <span class={iconOnly ? "visually-hidden" : undefined}>{label}</span>
    </button>
  );
}
