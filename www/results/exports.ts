// Lists all that can be saved of the results, and says whose each thing is.

import type { ExportFormat, Table } from "../../pkg/core.js";
import { notify } from "../actions/notices.ts";
import { mainWorker } from "../core/client.ts";
import { goalName } from "../core/goal.ts";
import { csvOf } from "../files/csv.ts";
import { type ProjectFormat, writeProject } from "../files/write.ts";
import { pictureFile } from "../pictures/index.ts";
import { about, controlsOf } from "../state/catalogue.ts";
import { type Drawing, hasComparison, showsAnswer } from "../state/drawing.ts";
import { isSameAnswer, reporting } from "../state/report.ts";
import { sweep } from "../state/sweep.ts";
import { isBlank } from "../state/work.ts";
import { capitalised } from "../ui/words.ts";
import { FIGURES } from "./figures.ts";
import { assumptions } from "./InForce.tsx";
import { offersRules } from "./objective.ts";

export interface SavedFile {
  /** Such as "CSV". */
  format: string;
  name: string;
  make: () => Blob | string | Promise<Blob | string>;
}

/** One thing, in each of its formats. */
export interface Subject {
  title: string;
  files: SavedFile[];
}

type Rows = Parameters<typeof csvOf>[0];

function stemOf({ solved, caseIndex }: Drawing): string {
  return solved.source.problem + (solved.summary.cases.length > 1 ? `-case-${caseIndex + 1}` : "");
}

const slugOf = (title: string): string => title.toLowerCase().replace(/\W+/g, "-").replace(/-$/, "");

function converted(drawn: Drawing, format: ExportFormat, output: string): SavedFile["make"] {
  return () => mainWorker.call("exportAs", format, drawn.caseIndex, output);
}

/** `mark` tells its files from those of ours. */
function answer(drawn: Drawing, title: string, mark: string, output: string, isSchedule: boolean): Subject {
  const stem = stemOf(drawn) + mark;
  const text = { format: "text", name: `${drawn.solved.source.problem}${mark}.out`, make: () => output };
  const schedules = [
    { format: "CSV", name: `${stem}-schedule.csv`, make: converted(drawn, "csv", output) },
    { format: "trace", name: `${stem}-trace.json`, make: converted(drawn, "trace", output) },
  ];
  return { title, files: isSchedule ? [text, ...schedules] : [text] };
}

const PROJECT_FILES: [ProjectFormat, format: string, ending: string][] = [
  ["xlsx", "Excel", "xlsx"],
  ["mspdi", "Project XML", "xml"],
  ["mermaid", "Mermaid", "mmd"],
];

async function projectFile(format: ProjectFormat, output: string): Promise<Blob> {
  const { file, note } = await writeProject(format, await mainWorker.call("levelled", output));
  if (note) notify({ topic: "export", tone: "info", text: `${capitalised(note)}.` });
  return file;
}

/** The plan with our schedule, and with the visitor's. What is no project and has no dates is only a workbook. */
function plans(drawn: Drawing): Subject[] {
  const { solved, expected, isYours, ours } = drawn;
  if (!controlsOf(solved.source.problem).planning || !showsAnswer(drawn)) return [];
  const formats = PROJECT_FILES.slice(0, ours.outline || ours.calendar ? undefined : 1);
  const plan = (title: string, mark: string, output: string): Subject => ({
    title,
    files: formats.map(([which, format, ending]) => ({
      format,
      name: `${stemOf(drawn)}${mark}.${ending}`,
      make: () => projectFile(which, output),
    })),
  });
  const yours = isYours && !isBlank(expected) ? [plan("Your plan", "-yours", expected)] : [];
  return [...yours, plan("Our plan", "", solved.answer.output)];
}

/** The visitor's own comes first. */
function answers(drawn: Drawing): Subject[] {
  const { solved, expected, isYours, ruleSchedule: rule } = drawn;
  const { drawsOutputs } = about(solved.source.problem);
  const ours = showsAnswer(drawn) ? [answer(drawn, "Our output", "", solved.answer.output, true)] : [];
  if (rule) ours.push(answer(drawn, rule.title, `-${slugOf(rule.title)}`, rule.output, true));
  if (isBlank(expected) || drawn.question) return ours;
  return isYours
    ? [answer(drawn, "Your output", "-yours", expected, drawsOutputs), ...ours]
    : [...ours, answer(drawn, "The expected output", "-expected", expected, drawsOutputs)];
}

/** A picture is saved as it is shown, so it has to be in sight. */
function pictures(drawn: Drawing): Subject[] {
  const images = (which: keyof typeof FIGURES): SavedFile[] =>
    (FIGURES[which].current ? (["svg", "png"] as const) : []).map((ending) => ({
      format: ending.toUpperCase(),
      name: `${stemOf(drawn)}-${which}.${ending}`,
      make: () => pictureFile(FIGURES[which], ending, assumptions(drawn.solved.source.settings)),
    }));
  const output = drawn.hidesOurs ? drawn.expected : drawn.solved.answer.output;
  const dot = { format: "DOT", name: `${stemOf(drawn)}-graph.dot`, make: converted(drawn, "dot", output) };
  return (["timeline", "graph"] as const)
    .map((which) => ({
      title: capitalised(which),
      files: [...images(which), ...(which === "graph" && !drawn.question ? [dot] : [])],
    }))
    .filter(({ files }) => files.length > 0);
}

const rowsOf = (table?: Table): Rows =>
  table ? [table.columns, ...table.rows.map(({ cells }) => cells)] : [];

async function ruleRows(figure: string): Promise<Rows> {
  const results = await mainWorker.call("ruleResults");
  return [["Rule", capitalised(figure)], ...results.map(({ title, objective }) => [title, objective])];
}

function tables(drawn: Drawing): Subject[] {
  if (!showsAnswer(drawn)) return [];
  const { solved, caseIndex, expected, ours, theirs, whose } = drawn;
  const found: [title: string, rows: () => Rows | Promise<Rows>][] = [];
  const isCompared = whose === "yours" || whose === "expected";
  for (const table of ours.tables) {
    const other = isCompared && theirs?.tables.find(({ title }) => title === table.title);
    found.push([other ? `${table.title} (ours)` : table.title, () => rowsOf(table)]);
    if (other) found.push([`${table.title} (${whose})`, () => rowsOf(other)]);
  }
  if (hasComparison(drawn)) {
    const losses = () => mainWorker.call("losses", caseIndex, solved.answer.output, expected).then(rowsOf);
    found.push(["The comparison", losses]);
  }
  const { subject, report } = reporting.value;
  if (report && isSameAnswer(subject, solved)) {
    const rows = report.findings.flatMap(({ heading, text, changes }) => [
      [heading, text, "", "", ""],
      ...changes.map(({ label, detail, saving }) => [heading, "", label, detail, saving]),
    ]);
    found.push(["The findings", () => [["Finding", "Text", "Change", "Detail", "Saves"], ...rows]]);
  }
  if (offersRules(drawn)) found.push(["The textbook rules", () => ruleRows(goalName(solved.summary))]);
  const { curve, source } = sweep.value;
  if (curve && source?.input === solved.source.input) {
    const rows = curve.points.map(({ machines, makespan, bound }) => [machines, makespan, bound]);
    found.push(["The curve", () => [["Machines", "Makespan", "Bound"], ...rows]]);
  }
  return found.map(([title, rows]) => ({
    title,
    files: [
      { format: "CSV", name: `${stemOf(drawn)}-${slugOf(title)}.csv`, make: async () => csvOf(await rows()) },
    ],
  }));
}

export function exportsOf(drawn: Drawing): Record<string, Subject[]> {
  return { Answers: [...answers(drawn), ...plans(drawn)], Pictures: pictures(drawn), Tables: tables(drawn) };
}
