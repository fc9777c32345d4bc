// On a narrow screen the results stand below the editors, out of sight.

import { drawing } from "../solve/drawing.ts";

/** Scrolls to the next results, for work that was opened to be looked at. */
export function revealResults(): void {
  const stop = drawing.listen(() => {
    stop();
    requestAnimationFrame(() => {
      const results = document.querySelector(".results");
      if (results && results.getBoundingClientRect().top > innerHeight / 2) results.scrollIntoView();
    });
  });
}
