// Keeps a double click from pressing two different buttons, as when Run turns into Stop under the pointer.

/** A button that stays the same, such as Undo, can still be clicked in quick succession. */
export function guardDoubleClicks(): void {
  let first: { button: Element | null; name: string } | undefined;
  const guard = (event: MouseEvent): void => {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    const name = `${button?.textContent} ${button?.ariaLabel}`;
    if (event.detail <= 1) first = { button, name };
    else if (button && (button !== first?.button || name !== first.name)) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  addEventListener("click", guard, { capture: true });
}
