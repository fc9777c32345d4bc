// Scrolls a part of the page into sight on a narrow screen, where the panes are stacked.

/** It waits a frame, for a part that is about to be rendered. */
export function reveal(selector: string): void {
  requestAnimationFrame(() => document.querySelector(selector)?.scrollIntoView({ block: "nearest" }));
}

/** For work that was opened to be looked at. */
export function revealResults(): void {
  reveal(".top");
}
