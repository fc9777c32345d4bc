// Keeps the keyboard's place in the page.

/** How long after a press its effects may still take the control away. */
const WATCH_MS = 3000;

function focusElement(element: HTMLElement): void {
  if (!element.hasAttribute("tabindex")) {
    element.tabIndex = -1;
    element.addEventListener("blur", () => element.removeAttribute("tabindex"), { once: true });
  }
  element.focus({ preventScroll: true });
}

/** If a control that was just pressed goes or is disabled, the nearest element around it takes the focus. */
function keepFocusNear(control: HTMLElement): void {
  const around: HTMLElement[] = [];
  for (let element = control.parentElement; element; element = element.parentElement) around.push(element);
  const until = performance.now() + WATCH_MS;
  const watch = () => {
    const focused = document.activeElement;
    const isGone = !control.isConnected || control.matches(":disabled");
    if (!isGone) {
      if (focused === control && performance.now() < until) requestAnimationFrame(watch);
    } else if (focused === control || focused === document.body) {
      const ancestor = around.find(
        (element) => element.offsetHeight > 0 && getComputedStyle(element).visibility === "visible",
      );
      if (!ancestor) return;
      focusElement(ancestor);
      // It may go in its turn, as the row of a disabled button does.
      keepFocusNear(ancestor);
    }
  };
  requestAnimationFrame(watch);
}

/** Does so for every button that is pressed by a key. */
export function guardFocus(): void {
  const guard = ({ target, detail: clicks }: MouseEvent) => {
    const button = clicks === 0 && target instanceof Element && target.closest("button");
    if (button) keepFocusNear(button);
  };
  addEventListener("click", guard, { capture: true });
}
