// The findings on a plan: how long it takes, what limits it, and the changes that one click tries.

import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Finding } from "../../pkg/core.js";
import { removeEarlierRun, removeWhatIf, requestReport, setSpread, tryChange } from "../actions/report.ts";
import { undo } from "../actions/undo.ts";
import { OddsChart } from "../pictures/charts/OddsChart.tsx";
import type { Drawing } from "../state/drawing.ts";
import { undoStacks } from "../state/history.ts";
import { holdsFor, isSameAnswer, reporting } from "../state/report.ts";
import { search } from "../state/search.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { describe } from "./InForce.tsx";
import { RunComparison } from "./RunComparison.tsx";
import "./findings.css";

/** While a search runs, an answer gets its findings once it has stood for this long. */
const SETTLED_MS = 1000;
const SPREADS = [0, 10, 20, 30, 50];

/** The what-ifs in force, and the way back from the last change. */
function Applied({ isEditing }: { isEditing: boolean }): JSX.Element | null {
  const whatIfs = useStore(work, (now) => now.settings.whatIfs) ?? [];
  // While a schedule is edited, the last change is a move, and the editor has its own Undo.
  const canUndo = useStore(undoStacks, (now) => now.past.length > 0) && !isEditing;
  const isCompared = useStore(work, (now) => now.settings.against !== undefined);
  if (whatIfs.length === 0 && !canUndo && !isCompared) return null;
  return (
    <div class="applied">
      <ul aria-label="What-ifs in force">
        {isCompared && (
          <li>
            <span>Compared with an earlier run</span>
            <Button
              kind="quiet"
              icon="close"
              iconOnly
              label="Remove the earlier run"
              onClick={removeEarlierRun}
            />
          </li>
        )}
        {whatIfs.map((whatIf, index) => (
          <li key={index}>
            <span>{describe(whatIf)}</span>
            <Button
              kind="quiet"
              icon="close"
              iconOnly
              label={`Remove: ${describe(whatIf)}`}
              onClick={() => removeWhatIf(index)}
            />
          </li>
        ))}
      </ul>
      {canUndo && <Button icon="undo" label="Undo the change" hint="Ctrl+Z" onClick={undo} />}
    </div>
  );
}

/** The one control of the odds. */
function Spread({ hasEstimates = false }: { hasEstimates?: boolean }): JSX.Element {
  const spread = useStore(work, (now) => now.settings.spread) ?? 0;
  return (
    <label class="field spread">
      {hasEstimates ? "Other durations" : "How sure? Durations"} may be off by
      <select
        class="entry"
        value={spread}
        onChange={({ currentTarget }) => setSpread(Number(currentTarget.value) || undefined)}
      >
        {[...new Set([...SPREADS, spread])]
          .sort((a, b) => a - b)
          .map((percent) => (
            <option key={percent} value={percent}>
              {percent}%
            </option>
          ))}
      </select>
    </label>
  );
}

function Label({ label, detail }: { label: string; detail: string }): JSX.Element {
  return (
    <th scope="row">
      {label} <span class="muted">{detail}</span>
    </th>
  );
}

interface SectionProps {
  finding: Finding;
  isStale: boolean;
  children: ComponentChildren;
}

function Section({ finding, isStale, children }: SectionProps): JSX.Element {
  const { topic, heading, text, rows, changes } = finding;
  return (
    <div class="finding" data-topic={topic}>
      <h3>{heading}</h3>
      <p>{text}</p>
      {children}
      {rows.length + changes.length > 0 && (
        <table aria-label={heading}>
          <tbody>
            {rows.map(({ label, detail, figure }, index) => (
              <tr key={`row ${index}`}>
                <Label label={label} detail={detail} />
                <td class="is-plain" colSpan={2}>
                  {figure}
                </td>
              </tr>
            ))}
            {changes.map(({ label, detail, saves, effect, adjustment }, index) => (
              <tr key={index}>
                <Label label={label} detail={detail} />
                <td class={saves < 0 ? "is-loss" : undefined}>{effect}</td>
                <td>
                  <button
                    type="button"
                    class={index === 0 ? "button" : "button on-demand"}
                    aria-label={`Try ${label}`}
                    disabled={isStale}
                    onClick={() => tryChange(adjustment)}
                  >
                    Try
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}

export function Findings({ drawn: { solved, isEditing } }: { drawn: Drawing }): JSX.Element {
  const { subject, report, fault, worker } = useStore(reporting);
  const isSearching = useStore(search, (now) => now.running);
  // A change that was just tried is not in these findings yet, and must not be applied again.
  const isStale = useStore(work, (now) => now.settings) !== solved.source.settings;
  const { summary, answer } = solved;
  // Findings on another answer would contradict the figures above them.
  const isCurrent = holdsFor(subject, solved);
  useEffect(() => {
    if (isCurrent && isSearching) return;
    const waits = isSearching && !summary.reading?.isBuild;
    const timer = setTimeout(requestReport, waits ? SETTLED_MS : 0, solved);
    return () => clearTimeout(timer);
  }, [summary, answer.objective, answer.bound, isSearching, isCurrent && !worker]);
  const findings = isCurrent ? report?.findings : undefined;
  const waiting = isSearching && !isCurrent ? "Waiting for the search to settle…" : "Trying changes…";
  return (
    <section
      class="scroller findings"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      aria-label="Findings"
      aria-busy={!isSameAnswer(subject, solved) || worker !== undefined}
    >
      <Applied isEditing={isEditing} />
      {findings && subject?.answer.objective !== answer.objective && (
        <p class="panel-note">The search has since found a better schedule than the one named here.</p>
      )}
      {(summary.reading?.isProject || solved.source.settings.spread !== undefined) && (
        <Spread hasEstimates={summary.reading?.hasEstimates} />
      )}
      {findings && report?.against && <RunComparison comparison={report.against} />}
      {findings?.map((finding) => (
        <Section key={finding.topic} finding={finding} isStale={isStale}>
          {finding.topic === "risk" && report?.risk && (
            <OddsChart risk={report.risk} planned={report.makespan} />
          )}
        </Section>
      ))}
      {!findings && (
        <p class="placeholder">{isCurrent && fault ? `There are no findings: ${fault.reason}` : waiting}</p>
      )}
    </section>
  );
}
