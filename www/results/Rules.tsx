// The textbook rules beside our best and the bound, and the steps through the rule that is drawn.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { RuleResult, RuleSchedule } from "../../pkg/core.js";
import { select } from "../actions/select.ts";
import { showRule } from "../actions/view.ts";
import { CoreWorker } from "../core/client.ts";
import type { Selection } from "../core/views.ts";
import type { Drawing } from "../state/drawing.ts";
import { Button } from "../ui/Button.tsx";
import { capitalised, formatted } from "../ui/words.ts";
import { objectiveName, valueInWords } from "./objective.ts";

const PERCENT = new Intl.NumberFormat("en", {
  style: "percent",
  maximumFractionDigits: 1,
  signDisplay: "exceptZero",
});

export function RulesTable({ drawn }: { drawn: Drawing }): JSX.Element {
  const { source, summary, answer } = drawn.solved;
  const [results, setResults] = useState<RuleResult[]>([]);
  useEffect(() => {
    // In a worker of its own, since a large plan would hold the pictures up.
    const worker = new CoreWorker();
    worker
      .call("open", source.problem, source.input, source.settings)
      .then(() => worker.call("ruleResults"))
      .then(setResults, () => {})
      .finally(() => worker.end());
    return () => worker.end();
  }, [summary]);
  const figures = (value: number | undefined, fault?: string) => (
    <>
      <td title={fault}>
        {value !== undefined ? valueInWords(drawn, value) : fault ? "not valid" : "too large"}
      </td>
      <td>{value !== undefined && answer.objective ? PERCENT.format(value / answer.objective - 1) : ""}</td>
    </>
  );
  return (
    <div class="table-block">
      <h3>The textbook rules</h3>
      <p class="muted">Click a rule to draw its schedule, and to step through its choices.</p>
      <table class="figures" aria-label="The textbook rules">
        <thead>
          <tr>
            <th scope="col">Rule</th>
            <th scope="col">{capitalised(objectiveName(drawn))}</th>
            <th scope="col">Against ours</th>
          </tr>
        </thead>
        <tbody>
          {results.map(({ name, title, makespan, objective, fault }) => (
            <tr key={name} aria-current={name === drawn.rule || undefined}>
              <th scope="row">
                <button
                  type="button"
                  class="row-button"
                  disabled={makespan === undefined}
                  onClick={() => showRule(name === drawn.rule ? undefined : name)}
                >
                  {title}
                </button>
              </th>
              {figures(objective, fault)}
            </tr>
          ))}
          <tr>
            <th scope="row">Our best</th>
            {figures(answer.objective)}
          </tr>
          <tr>
            <th scope="row">Bound</th>
            {figures(answer.bound)}
          </tr>
        </tbody>
      </table>
    </div>
  );
}

/** `order` has the indices of the rule's bars as it chose them. */
export function RuleSteps({
  drawn,
  order,
  selection,
}: {
  drawn: Drawing;
  order: number[];
  selection?: Selection;
}): JSX.Element {
  const bars = drawn.theirs?.bars ?? [];
  const at = order.findIndex((index) => bars[index]?.task === selection?.task);
  const go = (next: number) => {
    const index = order[Math.max(0, Math.min(order.length - 1, next))] ?? 0;
    select({ task: bars[index]?.task ?? 0, bar: { side: "theirs", index } });
  };
  return (
    <div class="rule-steps">
      <Button icon="left" iconOnly label="Step back" onClick={() => go(at - 1)} />
      <Button icon="right" iconOnly label="Step forward" onClick={() => go(at + 1)} />
      <p class="muted">
        {at < 0
          ? "Step through the rule's choices."
          : `Choice ${formatted(at + 1)} of ${formatted(order.length)}`}
      </p>
      <Button
        kind="quiet"
        icon="close"
        iconOnly
        label="Hide the rule's schedule"
        onClick={() => showRule(undefined)}
      />
    </div>
  );
}

/** Such as "HEFT takes 13", or "EDD: tardiness 6". */
export function ruleHeadline({ title, objective, fault }: RuleSchedule, drawn: Drawing): string {
  if (objective === undefined) return `${title} gives no valid schedule: ${fault}`;
  const [name, value] = [objectiveName(drawn), valueInWords(drawn, objective)];
  return name === "makespan" ? `${title} takes ${value}` : `${title}: ${name} ${value}`;
}
