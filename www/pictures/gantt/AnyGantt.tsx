// The Gantt chart that suits a timeline. That of projects and dates is loaded when it is first needed.

import { useLayoutEffect } from "preact/hooks";
import { lazy } from "../../ui/lazy.tsx";
import { Gantt, type GanttProps } from "./Gantt.tsx";

const project = lazy<GanttProps>(
  async () => (await import("./project/ProjectGantt.tsx")).ProjectGantt,
  () => <div class="pic pic-frame" aria-busy />,
);

export function AnyGantt({ onFailure, ...props }: GanttProps & { onFailure: (thrown: unknown) => void }) {
  const isProject = Boolean(props.ours.outline ?? props.ours.calendar);
  useLayoutEffect(() => {
    if (isProject) project.load().catch(onFailure);
  }, [isProject]);
  return isProject ? <project.Component {...props} /> : <Gantt {...props} />;
}
