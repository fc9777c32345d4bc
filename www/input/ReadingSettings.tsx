// The settings that say how to read an input: its dialect, format, columns, arrows, delays and capacities.

import type { JSX } from "preact";
import type { Dialect } from "../../pkg/core.js";
import { applyWhatIf } from "../actions/edit.ts";
import { showDialog } from "../actions/view.ts";
import { forgetAnswers, setSwitch } from "../actions/what-if.ts";
import { controlsOf } from "../state/catalogue.ts";
import { drawing } from "../state/drawing.ts";
import { settledSolution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Capacities } from "./Capacities.tsx";
import { FORMATS } from "./formats.ts";

/** The characters within which a file says what it is, after any comments. */
const OPENING = 20_000;

export function DialectOptions(): JSX.Element {
  return (
    <>
      <option value="czech">Czech (CTU FEL)</option>
      <option value="english">English (UVa 506)</option>
    </>
  );
}

function Switch({
  setting,
  label,
  hint,
}: {
  setting: "reverse" | "delays";
  label: string;
  hint: string;
}): JSX.Element {
  return (
    <label class="field" title={hint}>
      <input
        type="checkbox"
        checked={useStore(work, (now) => now.settings[setting]) ?? false}
        onChange={({ currentTarget }) => setSwitch(setting, currentTarget.checked)}
      />
      {label}
    </label>
  );
}

function FormatChoice({ chosen, recognised }: { chosen?: string; recognised?: string }): JSX.Element {
  const title = chosen === undefined && recognised && FORMATS.get(recognised);
  return (
    <label class="field">
      Input format
      <select
        class="entry"
        value={chosen ?? ""}
        onChange={({ currentTarget }) =>
          applyWhatIf({ settings: { inputFormat: currentTarget.value || undefined } })
        }
      >
        <option value="">{title ? `Automatic: ${title}` : "Automatic"}</option>
        {[...FORMATS].map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
        {chosen !== undefined && !FORMATS.has(chosen) && <option>{chosen}</option>}
      </select>
    </label>
  );
}

/** What the user has answered, so that no assumption is out of sight. */
function Answers(): JSX.Element | null {
  const answers = useStore(settledSolution, (now) =>
    now.status === "solved" ? now.summary.answers : undefined,
  );
  if (!answers?.length) return null;
  return (
    <div class="answers">
      <span class="muted">{answers.join(" · ")}</span>
      <Button kind="quiet" label="Ask again" onClick={forgetAnswers} />
    </div>
  );
}

/** With `onlyWhatIfs` it has only what a lesson may ask to change: the delays and the capacities. */
export function ReadingSettings({ onlyWhatIfs }: { onlyWhatIfs?: boolean }): JSX.Element | null {
  const { id, problem, settings, input } = useStore(work);
  const { dialect, planning } = controlsOf(problem);
  // The last good reading lasts through an error, so that a capacity that caused it can be raised again.
  const reading = useStore(drawing, (now) =>
    now?.solved.source.id === id ? now.solved.summary.reading : undefined,
  );
  const opening = planning ? input.slice(0, OPENING) : "";
  const hasArrows = planning && (settings.reverse || /digraph/i.test(opening));
  const hasDelays = planning && (settings.delays || reading?.hasDelays);
  const hasFormats = planning && (settings.inputFormat !== undefined || /^\s*\d[\d\s.]*$/.test(opening));
  const hasCapacities =
    planning && (settings.capacities || reading?.resources.length || reading?.machines.length);
  const whatIfs = (hasDelays || Boolean(hasCapacities)) && (
    <>
      {hasDelays && (
        <Switch
          setting="delays"
          label="Delays between machines"
          hint="A result takes the edge's weight to reach another machine"
        />
      )}
      {hasCapacities ? <Capacities reading={reading} /> : null}
    </>
  );
  if (onlyWhatIfs) return whatIfs ? <div class="reading-settings">{whatIfs}</div> : null;
  if (!dialect && !planning) return null;
  return (
    <div class="reading-settings">
      {dialect && (
        <label class="field">
          Dialect
          <select
            class="entry"
            value={settings.dialect ?? ""}
            onChange={({ currentTarget }) =>
              applyWhatIf({
                settings: { dialect: (currentTarget.value || undefined) as Dialect | undefined },
              })
            }
          >
            <option value="">Recognise it</option>
            <DialectOptions />
          </select>
        </label>
      )}
      {planning && (
        <Button kind="quiet" icon="table" label="Columns and units" onClick={() => showDialog("columns")} />
      )}
      {hasFormats && <FormatChoice chosen={settings.inputFormat} recognised={reading?.format} />}
      {hasArrows && (
        <Switch
          setting="reverse"
          label="Reverse the arrows of DOT"
          hint="For DOT files in which an arrow points at the dependency"
        />
      )}
      {whatIfs}
      <Answers />
    </div>
  );
}
