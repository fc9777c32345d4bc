// The open problem in a few sentences, with its formats to unfold.

import type { JSX } from "preact";
import { about } from "../state/catalogue.ts";
import { drawing } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";

/** What stands for the words of `plan` while its input is a project. */
const PROJECT = {
  title: "Your project plan",
  origin: "Spreadsheets, project tools and issue trackers",
  summary:
    "Tasks wait for their predecessors and for their people. When does it finish, what holds it up, and what would help?",
  inputFormat: `A table (CSV, pasted cells, .xlsx or .ods) with each task, its duration, its predecessors and its people.
Durations look like 5 days or 4 h, and predecessors like 3, 4SS or 5FS+2d.
More columns may hold an outline, dates, deadlines, progress and three-point estimates.
Or Microsoft Project XML, GanttProject's .gan, Mermaid's gantt, or the CSV of Jira or Asana.`,
  outputFormat:
    "CSV with each task's start and end. Export also saves the plan as a workbook or a project file.",
};

export function AboutProblem(): JSX.Element {
  const problem = useStore(work, (now) => now.problem);
  const isProject = useStore(drawing, (now) => now?.solved.summary.reading?.isProject) && problem === "plan";
  const { title, origin, summary, inputFormat, outputFormat } = {
    ...about(problem),
    ...(isProject && PROJECT),
  };
  return (
    <div class="about">
      <h2 data-problem={problem}>{title}</h2>
      <p class="muted">{summary}</p>
      <details>
        <summary>Formats</summary>
        <dl>
          <dt>Input format</dt>
          <dd>{inputFormat}</dd>
          <dt>Output format</dt>
          <dd>{outputFormat}</dd>
          <dt>Origin</dt>
          <dd>{origin}</dd>
        </dl>
      </details>
    </div>
  );
}
