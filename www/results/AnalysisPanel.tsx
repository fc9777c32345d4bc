// The tabs that analyse an answer. The first picture needs none of them, so they are loaded after it.

import type { JSX } from "preact";
import type { TaskId } from "../../pkg/core.js";
import type { Drawing } from "../state/drawing.ts";
import type { Tab } from "../state/view.ts";
import { CurvePanel, ProgressPanel } from "./Charts.tsx";
import { Comparison } from "./Comparison.tsx";
import { Findings } from "./Findings.tsx";
import { Tables } from "./Tables.tsx";

export interface AnalysisProps {
  tab: Exclude<Tab, "output" | "diff">;
  drawn: Drawing;
  selected?: TaskId;
}

export function AnalysisPanel({ tab, drawn, selected }: AnalysisProps): JSX.Element {
  return (
    <>
      {tab === "findings" && <Findings drawn={drawn} />}
      {tab === "comparison" && <Comparison drawn={drawn} selected={selected} />}
      {tab === "tables" && <Tables drawn={drawn} selected={selected} />}
      {tab === "curve" && <CurvePanel drawn={drawn} />}
      {tab === "progress" && <ProgressPanel drawn={drawn} />}
    </>
  );
}
