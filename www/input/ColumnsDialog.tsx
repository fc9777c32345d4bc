// The dialog that shows how a table is read, and lets the user change each column's role and the unit of times.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Preview } from "../../pkg/core.js";
import { applyWhatIf } from "../actions/edit.ts";
import { setColumnRole } from "../actions/what-if.ts";
import { callInNewWorker } from "../core/client.ts";
import { drawing } from "../state/drawing.ts";
import { settledSolution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { Message } from "../ui/Message.tsx";
import { capitalised } from "../ui/words.ts";
import { ROLE_LABELS, UNITS } from "./formats.ts";

/** The core looks no further into a table for its columns. */
const SAMPLE_CHARACTERS = 1 << 17;

function Roles({ preview }: { preview: Preview }): JSX.Element {
  const { columns, roles } = preview;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="column-roles" tabIndex={0} aria-label="The first rows">
      <table>
        <thead>
          <tr>
            {columns.map(({ key, title, role }, index) => (
              <th key={key} scope="col" class={role === "ignore" ? "muted" : undefined}>
                <select
                  class="entry"
                  aria-label={`Role of ${title || `column ${index + 1}`}`}
                  value={role}
                  onChange={({ currentTarget }) => setColumnRole(preview, key, currentTarget.value)}
                >
                  {roles.map((name) => (
                    <option key={name} value={name}>
                      {ROLE_LABELS.get(name) ?? name}
                    </option>
                  ))}
                </select>
                {title || `Column ${index + 1}`}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns[0]?.cells.map((_, row) => (
            <tr key={row}>
              {columns.map(({ key, role, cells }) => (
                <td key={key} class={role === "ignore" ? "muted" : undefined}>
                  {cells[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function TimeFields(): JSX.Element {
  const { unit, hoursPerDay } = useStore(work, (now) => now.settings);
  return (
    <>
      <label class="field">
        Times in
        <select
          class="entry"
          value={unit ?? ""}
          onChange={({ currentTarget }) =>
            applyWhatIf({ settings: { unit: currentTarget.value || undefined } })
          }
        >
          <option value="">The input’s unit</option>
          {[...UNITS].map(([symbol, name]) => (
            <option key={symbol} value={symbol}>
              {name}
            </option>
          ))}
          {unit !== undefined && !UNITS.has(unit) && <option>{unit}</option>}
        </select>
      </label>
      <label class="field capacity" title="A week has five working days, or seven days of 24 hours">
        Hours per day
        <input
          class="entry"
          type="number"
          min={0.1}
          max={24}
          step="any"
          placeholder="8"
          defaultValue={hoursPerDay}
          onChange={({ currentTarget }) =>
            currentTarget.reportValidity() &&
            applyWhatIf({ settings: { hoursPerDay: currentTarget.valueAsNumber || undefined } })
          }
        />
      </label>
    </>
  );
}

function Outcome(): JSX.Element | null {
  const solution = useStore(settledSolution);
  const facts = useStore(drawing, (now) => now?.ours.facts) ?? [];
  if (solution.status === "failed")
    return <Message tone="warn">{capitalised(solution.fault.reason)}</Message>;
  if (solution.status !== "solved") return null;
  const figures = facts.map(({ label, value }) => `${label.toLowerCase()} ${value}`);
  return <Message tone="good">{[solution.summary.cases[0]?.summary, ...figures].join("; ")}</Message>;
}

export function ColumnsDialog({ onClose }: DialogProps): JSX.Element {
  const { input, settings } = useStore(work);
  const { columns } = settings;
  const isTable = useStore(
    settledSolution,
    (now) => now.status !== "solved" || now.summary.reading?.format === "table",
  );
  const [preview, setPreview] = useState<Preview>();
  useEffect(() => {
    let isWanted = true;
    callInNewWorker("preview", input.slice(0, SAMPLE_CHARACTERS), columns ? { columns } : {}).then(
      (next) => isWanted && setPreview(next),
      () => isWanted && setPreview(undefined),
    );
    return () => {
      isWanted = false;
    };
  }, [input, columns]);
  return (
    <Dialog
      title="Columns and units"
      lead="How the input is read. A change applies at once."
      wide
      onClose={onClose}
    >
      {isTable && preview && <Roles preview={preview} />}
      <div class="dialog-row">
        <TimeFields />
        {columns && (
          <Button
            label="Recognise the columns again"
            onClick={() => applyWhatIf({ settings: { columns: undefined } })}
          />
        )}
      </div>
      <div role="status">
        <Outcome />
      </div>
    </Dialog>
  );
}
