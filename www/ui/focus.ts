// Keeps the keyboard's place in the page.

/** If the control is gone or disabled by the next frame, the nearest element around it takes the focus. */
export function keepFocusNear(control: HTMLElement): void {
  const around: HTMLElement[] = [];
  for (let element = control.parentElement; element; element = element.parentElement) around.push(element);
  requestAnimationFrame(() => {
    const focused = document.activeElement;
    const isLost = focused === document.body || focused?.matches(":disabled");
    const heir = around.find((element) => element.offsetHeight > 0);
    if (!isLost || !heir) return;
    if (!heir.hasAttribute("tabindex")) {
      heir.tabIndex = -1;
      heir.addEventListener("blur", () => heir.removeAttribute("tabindex"), { once: true });
    }
    heir.focus({ preventScroll: true });
  });
}
