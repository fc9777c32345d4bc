// The two charts among the details: makespan against machines, and the best value against time.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { requestCurve } from "../actions/curve.ts";
import { applyWhatIf } from "../actions/edit.ts";
import { goalName } from "../core/goal.ts";
import { CurveChart } from "../pictures/charts/CurveChart.tsx";
import { ProgressPlot } from "../pictures/charts/ProgressPlot.tsx";
import type { Drawing } from "../state/drawing.ts";
import { search } from "../state/search.ts";
import { useStore } from "../state/store.ts";
import { sweep } from "../state/sweep.ts";
import { counted } from "../ui/words.ts";

export function CurvePanel({ drawn }: { drawn: Drawing }): JSX.Element {
  const { source, summary } = drawn.solved;
  const { curve, fault } = useStore(sweep);
  useEffect(() => void requestCurve(source), [source]);
  if (fault) return <p class="placeholder">There is no curve: {fault.reason}</p>;
  if (!curve) return <p class="placeholder">Trying each number of machines…</p>;
  const onPick = (machines: number) => {
    const answer = curve.points.find((point) => point.machines === machines)?.output;
    applyWhatIf({ settings: { machines }, answer });
  };
  return (
    <div class="chart-box">
      <CurveChart curve={curve} machines={summary.cases[0]?.machines ?? 0} onPick={onPick} />
    </div>
  );
}

export function ProgressPanel({ drawn }: { drawn: Drawing }): JSX.Element {
  const { history, seconds, iterations, workers } = useStore(search);
  const { summary, answer } = drawn.solved;
  return (
    <>
      <div class="chart-box">
        <ProgressPlot
          history={history}
          seconds={seconds}
          bound={answer.bound}
          objective={
            drawn.ours.calendar ? `${goalName(summary)} (${drawn.ours.axis.label})` : goalName(summary)
          }
        />
      </div>
      <p class="panel-note">
        {counted(iterations, "step")} by {counted(workers, "worker")}
      </p>
    </>
  );
}
