// The page: one thin bar, the texts beside the results, and the notices under both.

import type { JSX } from "preact";
import { InputPane } from "../input/InputPane.tsx";
import { ReadingSettings } from "../input/ReadingSettings.tsx";
import { Results } from "../results/Results.tsx";
import { settledSolution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { view } from "../state/view.ts";
import { work } from "../state/work.ts";
import { Split } from "../ui/Split.tsx";
import { classes } from "../ui/words.ts";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";
import { OpenDialog } from "./OpenDialog.tsx";
import { WaysIn } from "./WaysIn.tsx";
import "./app.css";

export function App(): JSX.Element {
  // Without an answer there is nothing to present, and the way out is in the input.
  const wantsPresentation = useStore(view, (now) => now.layout === "present");
  const canPresent = useStore(settledSolution, ({ status }) => status === "solved" || status === "reading");
  const isPresenting = wantsPresentation && canPresent;
  const isFolded = useStore(view, (now) => Boolean(now.isInputFolded));
  const hasLesson = useStore(work, (now) => now.lesson !== undefined);
  return (
    <div class={classes("page", isPresenting && "is-presenting")}>
      <div class="page-body">
        <Header />
        <WaysIn />
        <main>
          <Split name="main" label="Width of the input" direction="row" hidesFirst={isFolded || isPresenting}>
            <InputPane hasSettings={!isPresenting} />
            <Results>{isPresenting && hasLesson && <ReadingSettings onlyWhatIfs />}</Results>
          </Split>
        </main>
      </div>
      <Notices hasNotes={isFolded && !isPresenting} />
      <OpenDialog />
    </div>
  );
}
