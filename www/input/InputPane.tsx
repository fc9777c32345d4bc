// The input pane: the problem's description, the input, and the output that it is compared with.

import type { JSX } from "preact";
import { useStore } from "../state/store.ts";
import { view } from "../state/view.ts";
import { Split } from "../ui/Split.tsx";
import { AboutProblem } from "./AboutProblem.tsx";
import { ExpectedBox } from "./ExpectedBox.tsx";
import { InputBox } from "./InputBox.tsx";
import { ReadingSettings } from "./ReadingSettings.tsx";
import "./input.css";

export function InputPane({ hasSettings }: { hasSettings: boolean }): JSX.Element {
  // An expected output would give the answers away.
  const isPredicting = useStore(view, (now) => now.question !== undefined);
  return (
    <div class="input-pane">
      <AboutProblem />
      <Split name="editors" label="Height of the first editor" direction="column">
        <InputBox>{hasSettings && <ReadingSettings />}</InputBox>
        {!isPredicting && <ExpectedBox />}
      </Split>
    </div>
  );
}
