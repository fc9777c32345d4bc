// A picture's legend: what its colours and marks mean.

import type { ComponentChildren } from "preact";

export interface LegendEntry {
  label: string;
  /** SVG shapes within the swatch's size, with the picture's own classes. */
  swatch: ComponentChildren;
  hint?: string;
  isPressed?: boolean;
  /** Whether its mark is not drawn until it is pressed, so that a file leaves it out. */
  isOff?: boolean;
  /** With this the entry is a button. */
  onPress?: () => void;
}

export const SWATCH = { width: 20, height: 14 };

export function boxEntry(label: string, classes: string): LegendEntry {
  return { label, swatch: <rect class={classes} x="1" y="1.5" width="18" height="11" rx="3" /> };
}

export function pathEntry(label: string, classes: string, path = "M1 7h18"): LegendEntry {
  return { label, swatch: <path class={classes} d={path} /> };
}

export function Legend({ keys }: { keys: LegendEntry[] }) {
  return (
    <ul class="pic-legend" aria-label="Legend">
      {keys.map(({ label, swatch, hint, isPressed, onPress }, index) => {
        const content = (
          <>
            <svg {...SWATCH} aria-hidden="true">
              {swatch}
            </svg>
            {label}
          </>
        );
        // A button keeps its key when entries come before it, and so keeps the focus.
        return (
          <li key={onPress ? hint : index}>
            {onPress ? (
              <button type="button" title={hint} aria-pressed={isPressed} onClick={onPress}>
                {content}
              </button>
            ) : (
              content
            )}
          </li>
        );
      })}
    </ul>
  );
}
