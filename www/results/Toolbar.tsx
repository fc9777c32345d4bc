// The few controls beside the headline: the machines, finding a task, and the way to the graph and back.

import type { JSX } from "preact";
import { setLayout } from "../actions/view.ts";
import type { Drawing } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { view } from "../state/view.ts";
import { Button } from "../ui/Button.tsx";
import { FindTask } from "./FindTask.tsx";
import { MachineCount } from "./MachineCount.tsx";

export function Toolbar({ drawn, offersGraph }: { drawn: Drawing; offersGraph: boolean }): JSX.Element {
  const isOverview = useStore(view, (now) => now.layout === "overview");
  const { source, summary } = drawn.solved;
  const machines = summary.cases[drawn.caseIndex]?.machines;
  return (
    <div class="toolbar">
      {machines !== undefined && !drawn.hidesOurs && <MachineCount drawn={drawn} count={machines} />}
      <FindTask key={source.id} nodes={drawn.graphView.graph.nodes} isOneOfCases={summary.cases.length > 1} />
      {(offersGraph || !isOverview) && (
        <Button
          icon={isOverview ? "graph" : "left"}
          label={isOverview ? "Show the graph" : "Back to the overview"}
          shrinks
          onClick={() => setLayout(isOverview ? "graph" : "overview")}
        />
      )}
    </div>
  );
}
