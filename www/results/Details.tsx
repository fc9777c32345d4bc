// The tabs beside the pictures: the findings, the comparison, our output, the diff, the tables, the curve and the search's progress.

import type { JSX } from "preact";
import { useId, useLayoutEffect } from "preact/hooks";
import type { TaskId } from "../../pkg/core.js";
import { reportFailure } from "../actions/notices.ts";
import { selectLine } from "../actions/select.ts";
import { setTab } from "../actions/view.ts";
import { Editor } from "../editor/Editor.tsx";
import { about, controlsOf } from "../state/catalogue.ts";
import { type Drawing, hasComparison, machineCount } from "../state/drawing.ts";
import { useHighlightedLines } from "../state/lines.ts";
import { search } from "../state/search.ts";
import { useStore } from "../state/store.ts";
import { isWrong } from "../state/verdicts.ts";
import { TABS, type Tab, view } from "../state/view.ts";
import { openedOutputs } from "../state/work.ts";
import { lazy } from "../ui/lazy.tsx";
import { TextButtons } from "../ui/TextButtons.tsx";
import { capitalised } from "../ui/words.ts";
import type { AnalysisProps } from "./AnalysisPanel.tsx";
import { DiffView } from "./DiffView.tsx";
import "./details.css";

/** From here on a search shows its plot, unless the user has chosen a tab. */
const LONG_SEARCH_SECONDS = 1;
const ARROW_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
]);

const analysis = lazy<AnalysisProps>(
  async () => (await import("./AnalysisPanel.tsx")).AnalysisPanel,
  () => <p class="placeholder" aria-busy />,
);

export const loadAnalysis = analysis.load;

function Output({ drawn }: { drawn: Drawing }): JSX.Element {
  const highlighted = useHighlightedLines("ours");
  const { source, answer, summary } = drawn.solved;
  return (
    <>
      <Editor
        label="Our output"
        text={answer.output}
        identity={summary}
        highlighted={highlighted}
        onLine={(line) => selectLine("ours", line)}
      />
      <div class="output-buttons on-demand">
        <TextButtons text={answer.output} fileName={`${source.problem}.out`} />
      </div>
    </>
  );
}

export function Details({ drawn, selected }: { drawn: Drawing; selected?: TaskId }): JSX.Element {
  const { source } = drawn.solved;
  const chosen = useStore(view, (now) => now.tab);
  const hasSearched = useStore(search, (now) => now.history.length > 0);
  const isLongSearch = useStore(search, (now) => now.running && now.seconds > LONG_SEARCH_SECONDS);
  const outputs = useStore(openedOutputs);
  const id = useId();
  const offered: Record<Tab, boolean> = {
    findings: Boolean(controlsOf(source.problem).planning),
    comparison: hasComparison(drawn),
    output: true,
    diff: drawn.comparison !== undefined || !controlsOf(source.problem).planning,
    tables: drawn.ours.tables.length > 0,
    curve: Boolean(controlsOf(source.problem).planning) && machineCount(drawn) !== undefined,
    progress: hasSearched,
  };
  const tabs = TABS.filter((each) => offered[each]);
  const wantsDiff = !about(source.problem).drawsOutputs && isWrong(drawn.comparison?.overall.grade);
  const preferred: (Tab | false)[] = [
    "comparison",
    "findings",
    isLongSearch && "progress",
    wantsDiff && "diff",
  ];
  const fitting = preferred.find((each) => each && offered[each]) || "output";
  const tab = chosen && offered[chosen] ? chosen : fitting;
  const isAnalysis = tab !== "output" && tab !== "diff";
  useLayoutEffect(() => {
    if (isAnalysis) loadAnalysis().catch(reportFailure("This part of the page did not load"));
  }, [isAnalysis]);

  const onKeyDown = ({ key }: KeyboardEvent) => {
    const step = ARROW_STEPS.get(key);
    if (step === undefined) return;
    const next = tabs.at((tabs.indexOf(tab) + step) % tabs.length);
    setTab(next);
    document.getElementById(id + next)?.focus();
  };

  return (
    <section class="panel reveals details" aria-label="Details">
      <div class="card-head">
        <div role="tablist" aria-label="Details">
          {tabs.map((each) => (
            <button
              key={each}
              id={id + each}
              type="button"
              role="tab"
              aria-selected={each === tab}
              tabIndex={each === tab ? 0 : -1}
              onClick={() => setTab(each)}
              onKeyDown={onKeyDown}
            >
              {each === "output" ? "Our output" : capitalised(each)}
            </button>
          ))}
        </div>
      </div>
      <div key={`${source.id} ${outputs}`} class="tab-panel" role="tabpanel" aria-labelledby={id + tab}>
        {tab === "output" && <Output drawn={drawn} />}
        {tab === "diff" && <DiffView drawn={drawn} />}
        {isAnalysis && <analysis.Component tab={tab} drawn={drawn} selected={selected} />}
      </div>
    </section>
  );
}
