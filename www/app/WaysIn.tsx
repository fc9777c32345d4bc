// The banner of a first visit, with the three ways in: a contest problem, a program, a build or plan.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { notify } from "../actions/notices.ts";
import { openSampleProject, pickProblem } from "../actions/open.ts";
import { setPreference } from "../actions/storage.ts";
import { setInputFolded, showDialog } from "../actions/view.ts";
import { controlsOf } from "../state/catalogue.ts";
import { waysIn } from "../state/preferences.ts";
import { work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";

const hideFromNowOn = () => setPreference(waysIn, "hidden");

function focusInput(): void {
  setInputFolded(false);
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.input-box [role="textbox"]')?.focus());
}

async function startContest(): Promise<void> {
  if (controlsOf(work.value.problem).planning) await pickProblem("install");
  const text =
    "Paste the input of any of the five contest problems over the sample, and your output below it.";
  notify({ topic: "opened", tone: "info", text });
  focusInput();
}

async function startPlan(): Promise<void> {
  await pickProblem("plan");
  const text =
    "Paste a table over the sample, or drop a workbook, a project file or the files of a ninja, cargo, dbt or Turborepo build.";
  const run = () => document.querySelector<HTMLElement>('.top [type="file"]')?.click();
  notify({
    topic: "opened",
    tone: "info",
    text,
    actions: [
      { label: "Choose files", run },
      { label: "Open a sample project", run: openSampleProject },
    ],
  });
  focusInput();
}

export function WaysIn(): JSX.Element | null {
  const [isShown, setShown] = useState(
    waysIn.value === "shown" && !work.value.own && !work.value.lesson && location.hash.length < 2,
  );
  const onClose = () => {
    hideFromNowOn();
    setShown(false);
  };
  // It stays through typing, so that the page does not shift under the cursor.
  useLayoutEffect(
    () =>
      work.listen(
        ({ own, lesson, id }, before) => (own || lesson) && (id === before.id ? hideFromNowOn() : onClose()),
      ),
    [],
  );
  if (!isShown) return null;
  return (
    <nav class="ways-in" aria-label="Ways in">
      <span>Bring your own:</span>
      <button type="button" class="text-button" onClick={startContest}>
        a contest problem
      </button>
      <button type="button" class="text-button" onClick={() => showDialog("stress")}>
        my program
      </button>
      <button type="button" class="text-button" onClick={startPlan}>
        my build or plan
      </button>
      <Button kind="quiet" icon="close" iconOnly label="Hide this line" onClick={onClose} />
    </nav>
  );
}
