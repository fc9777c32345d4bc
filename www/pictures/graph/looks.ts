// What the answer, the selection and the time cursor add to the graph.

import { useMemo } from "preact/hooks";
import type { TaskId } from "../../../pkg/core.js";
import { chainBehind, criticalPath, type Run, scheduleOf } from "../model/schedule.ts";
import { picked } from "../model/selection.ts";
import { type State, type StateKey, stateKeys, statesAt, stepAt } from "../model/states.ts";
import type { PictureProps } from "../props.ts";
import { EDGE, type Link } from "./layout/protocol.ts";

export interface Looks {
  /** Empty while the cursor is off. */
  keys: StateKey[];
  stateOf: (task: TaskId) => State;
  /** Classes. */
  lightOf: (task: TaskId) => string;
  linkLightOf: (link: Link) => string;
  isChosen: (link: Link) => boolean;
  /** The tasks on the critical path, whether or not it is shown. */
  critical: TaskId[];
}

/** Each task of a chain, with the task that held it up. */
function causesIn(chain: Run[]): Map<TaskId, TaskId | undefined> {
  return new Map(chain.map(({ bar }, index) => [bar.task, chain[index + 1]?.bar.task]));
}

export function useLooks(props: PictureProps): Looks {
  const { network, ours, selection, showCritical, time } = props;
  const { nodes } = network.graph;
  const schedule = scheduleOf(ours);
  const found = picked(props);
  const chain = useMemo(() => causesIn(found ? chainBehind(found.schedule, found.run) : []), [found?.run]);
  const path = useMemo(() => causesIn(criticalPath(schedule)), [schedule]);

  return useMemo(() => {
    const states = time === undefined ? undefined : statesAt(ours, nodes.length, time);
    const mentioned = new Set(time === undefined ? [] : ours.steps[stepAt(ours, time)]?.tasks);
    const tasks = nodes.reduce((count, { kind }) => count + Number(kind !== "resource"), 0);
    return {
      keys: states ? stateKeys(ours, tasks, schedule.firstRun.size) : [],
      stateOf: (task) => {
        const kind = nodes[task]?.kind;
        if (kind === "resource") return "minor";
        if (states) return states[task] ?? "absent";
        const bar = schedule.firstRun.get(task)?.bar;
        if (!bar) return "absent";
        return kind === "target" ? bar.style : "main";
      },
      lightOf: (task) => {
        if (task === selection?.task) return "is-selected";
        if (showCritical && path.has(task)) return "is-critical";
        return chain.has(task) || mentioned.has(task) ? "is-chain" : "";
      },
      linkLightOf: ({ from, to }) => {
        if (showCritical && path.get(to) === from) return "is-critical";
        if (chain.get(to) === from || chain.get(from) === to) return "is-chain";
        return from === selection?.task || to === selection?.task ? "is-near" : "";
      },
      isChosen: ({ from, to, kind }) =>
        kind === EDGE.fits && ours.lanes[schedule.firstRun.get(from)?.bar.lane ?? -1]?.node === to,
      critical: [...path.keys()],
    };
  }, [nodes, schedule, chain, path, selection?.task, showCritical, time]);
}
