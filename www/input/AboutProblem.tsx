// The open problem in a few sentences, with its formats to unfold.

import type { JSX } from "preact";
import { about } from "../state/catalogue.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";

export function AboutProblem(): JSX.Element {
  const problem = useStore(work, (now) => now.problem);
  const { title, origin, summary, inputFormat, outputFormat } = about(problem);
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
