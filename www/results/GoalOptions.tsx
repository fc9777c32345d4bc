// What the menu offers for a plan with jobs: what to minimise and, in a shop, the rules that its jobs keep.

import type { JSX } from "preact";
import type { Objective } from "../../pkg/core.js";
import { applyWhatIf } from "../actions/edit.ts";
import { goalName } from "../core/goal.ts";
import { drawing } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { MenuGroup, MenuItem } from "../ui/Menu.tsx";

const OBJECTIVES: Record<Objective, [label: string, inProject: string]> = {
  makespan: ["Makespan", "Duration"],
  tardiness: ["Total tardiness", "Total lateness"],
  "max-tardiness": ["Largest tardiness", "Largest lateness"],
  "late-jobs": ["Late jobs", "Missed deadlines"],
  "flow-time": ["Flow time", "Flow time"],
};

export const SHOP_RULES = [
  ["sameOrder", "Same order on every machine"],
  ["noWait", "No waiting within a job"],
] as const;

export function GoalOptions(): JSX.Element | null {
  const { id, settings } = useStore(work);
  // The last good reading lasts through an error, so that a rule that caused it can be taken back.
  const summary = useStore(drawing, (now) => (now?.solved.source.id === id ? now.solved.summary : undefined));
  const isProject = summary?.reading?.isProject;
  const isShop = summary?.reading?.hasJobs && summary.reading.machines.length > 0;
  const rules = SHOP_RULES.filter(([name]) => isShop || settings[name]);
  if (!summary?.reading?.hasJobs && !settings.objective && rules.length === 0) return null;
  return (
    <MenuGroup title={isProject ? "Goal" : "Jobs"}>
      <label class="field">
        Minimise
        <select
          class="entry"
          value={settings.objective ?? ""}
          onChange={({ currentTarget }) =>
            applyWhatIf({
              settings: { objective: (currentTarget.value || undefined) as Objective | undefined },
            })
          }
        >
          <option value="">
            {summary && !settings.objective ? `Automatic: ${goalName(summary)}` : "Automatic"}
          </option>
          {Object.entries(OBJECTIVES).map(([name, [label, inProject]]) => (
            <option key={name} value={name}>
              {isProject ? inProject : label}
            </option>
          ))}
        </select>
      </label>
      {rules.map(([name, label]) => (
        <MenuItem
          key={name}
          label={label}
          isOn={Boolean(settings[name])}
          run={() => applyWhatIf({ settings: { [name]: !settings[name] || undefined } })}
        />
      ))}
    </MenuGroup>
  );
}
