// A button that unfolds a list of actions, and the parts of that list.

import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { LabelledAction } from "../state/notices.ts";
import { Button } from "./Button.tsx";
import { Icon, type IconName } from "./Icon.tsx";

const WINDOW_MARGIN = 8;

interface MenuProps {
  label: string;
  icon: IconName;
  kind?: "quiet";
  iconOnly?: boolean;
  shrinks?: boolean;
  /** They are only rendered while it is open. A click on a button among them closes it. */
  children: ComponentChildren;
}

/** The list hangs from its button's left edge, which may be near the right of the window. */
function keepInWindow(list: HTMLElement | null): void {
  if (!list) return;
  const room = document.documentElement.clientWidth - WINDOW_MARGIN - list.getBoundingClientRect().right;
  list.style.translate = `${Math.min(0, room)}px`;
}

export function Menu({ children, ...button }: MenuProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const controls = () => [...(root.current?.querySelectorAll<HTMLElement>("button, input, select") ?? [])];
  const close = () => {
    setOpen(false);
    controls()[0]?.focus();
  };

  useLayoutEffect(() => {
    if (!isOpen) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    const closeIfOutside = ({ target }: Event) => root.current?.contains(target as Node) || setOpen(false);
    const onKey = (event: KeyboardEvent) => {
      if (event.key === "Escape") {
        // Otherwise the key would also close a dialog around the menu.
        event.preventDefault();
        close();
      }
      if ((event.key !== "ArrowDown" && event.key !== "ArrowUp") || event.target instanceof HTMLSelectElement)
        return;
      event.preventDefault();
      const next = controls().indexOf(event.target as HTMLElement) + (event.key === "ArrowDown" ? 1 : -1);
      controls()[next]?.focus();
    };
    addEventListener("pointerdown", closeIfOutside, { signal, capture: true });
    addEventListener("focusin", closeIfOutside, { signal });
    addEventListener("keydown", onKey, { signal });
    return () => listening.abort();
  }, [isOpen]);

  return (
    <div class="menu" ref={root}>
      <Button {...button} expanded={isOpen} onClick={() => setOpen(!isOpen)} />
      {isOpen && (
        // biome-ignore lint/a11y: the buttons in it take the keys
        <div
          class="menu-items"
          ref={keepInWindow}
          onClick={({ target }) => (target as Element).closest("button") && close()}
        >
          {children}
        </div>
      )}
    </div>
  );
}

interface MenuItemProps extends LabelledAction {
  hint?: string;
  /** With this it is a switch. */
  isOn?: boolean;
}

export function MenuItem({ label, hint, isOn, run }: MenuItemProps): JSX.Element {
  return (
    <button type="button" class="menu-item" title={hint} aria-pressed={isOn} onClick={() => run()}>
      {label}
      {isOn && <Icon name="check" />}
    </button>
  );
}

export function MenuGroup({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const id = useId();
  return (
    <fieldset class="menu-group" aria-labelledby={id}>
      <p id={id}>{title}</p>
      {children}
    </fieldset>
  );
}
