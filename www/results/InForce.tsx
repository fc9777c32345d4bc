// Names the settings that make an answer differ from that of the input, since their controls may be out of sight.

import type { JSX } from "preact";
import type { Options, WhatIf } from "../../pkg/core.js";
import { hasOwnCalendar } from "../state/work.ts";
import { formatted } from "../ui/words.ts";
import { SHOP_RULES } from "./GoalOptions.tsx";

const MAX_NAMED = 3;

export function describe(whatIf: WhatIf): string {
  switch (whatIf.kind) {
    case "cut":
    case "cutParts":
      return `${whatIf.to} does not need ${whatIf.from}`;
    case "fasterTask":
      return `${whatIf.task} at twice the speed`;
    case "fasterGroup":
      return `All of ${whatIf.group} at twice the speed`;
    case "earlierRelease":
      return `${whatIf.job} released ${whatIf.by} earlier`;
    case "laterDue":
      return `${whatIf.job} due ${whatIf.by} later`;
    case "anotherMachine":
      return `Another machine like ${whatIf.machine}`;
    case "lateTask":
      return `${whatIf.task} a week late`;
    case "away":
      return `${whatIf.who} away from ${whatIf.when.replace("..", " to ")}`;
    case "noSetups":
      return "No set-ups";
    case "noBreaks":
      return "No breaks";
  }
}

export function InForce({ settings }: { settings: Options }): JSX.Element | null {
  const { whatIfs = [], capacities = {} } = settings;
  const changes = [
    ...whatIfs.map(describe),
    ...Object.entries(capacities).map(
      ([name, capacity]) => `"${name}" has a capacity of ${formatted(capacity)}`,
    ),
    ...(hasOwnCalendar(settings) ? ["The calendar that you set"] : []),
    ...SHOP_RULES.filter(([name]) => settings[name]).map(([, label]) => label),
  ];
  if (changes.length === 0) return null;
  const rest = changes.splice(MAX_NAMED).length;
  if (rest > 0) changes.push(`${formatted(rest)} more`);
  return <p class="in-force">Assuming: {changes.join("; ")}</p>;
}
