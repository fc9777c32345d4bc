// The few controls beside the headline: the machines, the calendar, finding a task, and the way to the graph and back.

import type { JSX } from "preact";
import { setLayout, showDialog } from "../actions/view.ts";
import { type Drawing, machineCount } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { view } from "../state/view.ts";
import { Button } from "../ui/Button.tsx";
import { FindTask } from "./FindTask.tsx";
import { MachineCount } from "./MachineCount.tsx";
import { hasFinishHeadline } from "./objective.ts";

export function Toolbar({ drawn, offersGraph }: { drawn: Drawing; offersGraph: boolean }): JSX.Element {
  const isOverview = useStore(view, (now) => now.layout === "overview");
  const { source, summary } = drawn.solved;
  const machines = machineCount(drawn);
  return (
    <div class="toolbar">
      {machines !== undefined && !drawn.hidesOurs && <MachineCount drawn={drawn} count={machines} />}
      {hasFinishHeadline(drawn) && !drawn.hidesOurs && (
        <Button icon="calendar" label="Calendar" shrinks onClick={() => showDialog("calendar")} />
      )}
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
