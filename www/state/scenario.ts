// Converts between the page's state and a scenario, which links, files and the gallery carry.

import type { Scenario } from "../../pkg/core.js";
import { about } from "../state/catalogue.ts";
import { FIRST_VIEW, LAYOUTS, type NamedSelection, TABS, type View, view } from "../state/view.ts";
import { asChallenged, fingerprintOf, newWork, validChallenge, type Work, work } from "../state/work.ts";
import { drawing } from "./drawing.ts";
import { withWholeSteps } from "./lesson.ts";
import { solved } from "./solution.ts";
import { controlsOfTestOptions } from "./stress/option-controls.ts";

/** How the text of a scenario file begins. */
export const SCENARIO_START = /^\s*\{\s*"(topolane|scenario)"\s*:/;

/** What the user sees now. Controls that are at their defaults are left out. */
export function captureScenario(): Scenario {
  // A step of a lesson may have other machines than its challenge.
  const shared = (work.value.lesson && asChallenged(work.value)) ?? work.value;
  const { problem, input, expected, isYours, settings, lesson } = shared;
  const challenge = validChallenge(shared);
  const { caseIndex, layout, tab, picked, group, critical, strict, time, rule, isEditing, question } =
    view.value;
  const { zoom, project = {} } = view.value;
  const shown = drawing.value?.solved.summary === solved()?.summary ? drawing.value : undefined;
  const hasCases = (solved()?.summary.cases.length ?? caseIndex + 1) > 1;
  const controls = Object.entries({
    tab,
    group,
    rule,
    edit: isEditing ? "on" : undefined,
    question: question?.toString(),
    whose: isYours && expected ? "yours" : undefined,
    critical: critical ? "on" : undefined,
    diff: strict ? undefined : "lenient",
    time: time?.toString(),
    zoom: zoom && [zoom.from, zoom.span, zoom.top].map((part) => Number(part.toPrecision(12))).join(),
    rows: project.rows === "tasks" ? undefined : project.rows,
    folded: project.folded && (project.folded.join() || "none"),
    "file-dates": project.showsFileDates ? "on" : undefined,
    bar: picked?.bar && `${picked.bar.side}:${picked.bar.index}`,
    ...controlsOfTestOptions(problem),
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return {
    problem,
    input,
    expected: expected || undefined,
    challenge: challenge && { target: challenge.target },
    lesson,
    answer:
      about(problem).drawsOutputs && !challenge ? (shown?.solved ?? solved())?.answer.output : undefined,
    settings: Object.keys(settings).length > 0 ? settings : undefined,
    case: hasCases ? (challenge?.caseIndex ?? caseIndex) + 1 : undefined,
    view: layout === FIRST_VIEW.layout ? undefined : layout,
    selection: picked?.name,
    controls: controls.length > 0 ? Object.fromEntries(controls) : undefined,
  };
}

export function workOf(scenario: Scenario): Work {
  const { problem, input, expected = "", answer, settings = {}, controls = {}, challenge, lesson } = scenario;
  const isYours = controls.whose === "yours" || challenge !== undefined;
  const lessonStep = lesson?.steps[Number(controls.step)] && Number(controls.step);
  const parts = { input, expected, isYours, answer, settings, lessonStep };
  // Somebody's attempt outlasts a what-if.
  const opened = newWork(problem, { ...parts, expectedFrom: isYours ? "input" : "example" });
  const caseIndex = Math.max(0, (scenario.case ?? 1) - 1);
  return {
    ...opened,
    lesson: lesson && withWholeSteps(lesson, settings),
    challenge: challenge && { ...challenge, caseIndex, fingerprint: fingerprintOf(opened), settings },
  };
}

function barOf(control = ""): NamedSelection["bar"] {
  const [, side, index] = /^(ours|theirs):(\d+)$/.exec(control) ?? [];
  return side === "ours" || side === "theirs" ? { side, index: Number(index) } : undefined;
}

function zoomOf(control = ""): View["zoom"] {
  const [from = -1, span = 0, top = 0] = control.split(",").map(Number);
  return from >= 0 && span > 0 && top >= 0 ? { from, span, top } : undefined;
}

function projectOf({ rows, folded, "file-dates": dates }: Record<string, string>): View["project"] {
  if ((rows ?? folded ?? dates) === undefined) return undefined;
  return {
    rows: rows === "people" || rows === "machines" ? rows : undefined,
    folded: folded === "none" ? [] : folded?.split(",").map(Number),
    showsFileDates: dates === "on",
  };
}

/** Names that this release does not know are ignored. A tab's name as the view opens that tab, large. */
export function viewOf({ case: number, view: name, selection, controls = {} }: Partial<Scenario>): View {
  const namedTab = TABS.find((tab) => tab === name);
  const time = Number.parseFloat(controls.time ?? "");
  return {
    caseIndex: Math.max(0, (number ?? 1) - 1),
    isCaseChosen: (number ?? selection) === undefined ? undefined : true,
    group: controls.group,
    rule: controls.rule,
    isEditing: controls.edit === "on" || undefined,
    question: /^\d{1,9}$/.test(controls.question ?? "") ? Number(controls.question) : undefined,
    layout: namedTab ? "details" : (LAYOUTS.find((layout) => layout === name) ?? FIRST_VIEW.layout),
    tab: namedTab ?? TABS.find((tab) => tab === controls.tab),
    picked: selection === undefined ? undefined : { name: selection, bar: barOf(controls.bar) },
    critical: controls.critical === "on",
    strict: controls.diff !== "lenient",
    time: Number.isFinite(time) && time >= 0 ? time : undefined,
    zoom: zoomOf(controls.zoom),
    project: projectOf(controls),
  };
}

/** A lesson opens with the view of its first step, unless the scenario names a step. The presentation stays. */
export function openingViewOf(scenario: Scenario): View {
  const { lesson, controls } = scenario;
  const [own, first] = [viewOf(scenario), lesson?.steps[0]];
  if (!first || lesson?.steps[Number(controls?.step)]) return own;
  return own.layout === "present" ? { ...viewOf(first), layout: "present" } : viewOf(first);
}

/**
 * The form of a link that people can read and write. It has no room for our answer, most controls or what-ifs.
 * `settings` are the fields that the core writes for the scenario's.
 */
export function plainFragment(
  { problem, input, expected, case: number, view, selection, controls }: Scenario,
  settings: string[],
): string {
  const fields = (values: Record<string, string | number | undefined>) =>
    Object.entries(values).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${encodeURIComponent(String(value).toWellFormed())}`,
    );
  // Without a version, a plan would be read as the first release did.
  const v = problem === "plan" ? 2 : undefined;
  return [
    ...fields({ v, problem, input, expected }),
    ...settings,
    ...fields({ case: number, view, selection, whose: controls?.whose, zoom: controls?.zoom }),
  ].join("&");
}
