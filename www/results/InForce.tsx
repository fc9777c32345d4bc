// Names the settings that make an answer differ from that of the input, since their controls may be out of sight.

import type { JSX } from "preact";
import type { Options, WhatIf } from "../../pkg/core.js";
import { spokenIso } from "../core/calendar.ts";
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
      return `${whatIf.who} away ${whatIf.when.includes("..") ? "from" : "on"} ${whatIf.when.split("..").map(spokenIso).join(" to ")}`;
    case "noSetups":
      return "No set-ups";
    case "noBreaks":
      return "No breaks";
  }
}

/** Such as "Assuming: No set-ups". */
export function assumptions(settings: Options): string | undefined {
  const { whatIfs = [], capacities = {} } = settings;
  const changes = [
    ...whatIfs.map(describe),
    ...Object.entries(capacities).map(([name, capacity]) => `${formatted(capacity)} of ${name} available`),
    ...(hasOwnCalendar(settings) ? ["The calendar that you set"] : []),
    ...SHOP_RULES.filter(([name]) => settings[name]).map(([, label]) => label),
  ];
  if (changes.length === 0) return undefined;
  const rest = changes.splice(MAX_NAMED).length;
  if (rest > 0) changes.push(`${formatted(rest)} more`);
  return `Assuming: ${changes.join("; ")}`;
}

export function InForce({ settings }: { settings: Options }): JSX.Element | null {
  const text = assumptions(settings);
  return text ? <p class="in-force">{text}</p> : null;
}
