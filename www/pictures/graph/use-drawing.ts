// Tracks which part of the graph to show, and fetches its layout.

import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { GraphView, TaskId } from "../../../pkg/core.js";
import { chainBehind, criticalPath, scheduleOf } from "../../core/schedule.ts";
import { groupsOf } from "../model/groups.ts";
import { stepAt } from "../model/states.ts";
import type { PictureProps } from "../props.ts";
import { type Folding, fold, foldingGroups } from "./folds.ts";
import type { Expansion, Reply } from "./layout/protocol.ts";
import { LayoutClient, widthsOf } from "./layout-client.ts";

/** After this many expansions, the next one starts afresh from its task. */
const MAX_EXPANSIONS = 20;
const PREFERRED_CAUSES = 4;
const NONE: never[] = [];

/** How a graph that is too large to read whole is shown. */
export type Scope = "folded" | "neighbourhood" | "whole";

/** It comes with its own graph, since it stays on show until the next graph is laid out. */
export interface LaidOutGraph extends Reply {
  graphView: GraphView;
  focus: TaskId;
  /** Where there is one, the drawings' tasks are its slots. */
  folding?: Folding;
}

/** What the user has chosen for one graph. */
export interface Choices {
  scope?: Scope;
  showsImplied: boolean;
  /** The group of each fold that was clicked. */
  unfolded: number[];
}

export interface DrawingState {
  laidOut?: LaidOutGraph;
  failure?: string;
  /** What the graph can be folded by. */
  foldsBy?: "group" | "layer";
  choices: Choices;
  choose: (changes: Partial<Choices>) => void;
  expand: (expansion: Expansion) => void;
}

const FIRST_CHOICES: Choices = { showsImplied: false, unfolded: NONE };

/** The tasks that held a task up, and the resource that it runs on. */
function preferredAround({ ours }: PictureProps, task: TaskId): TaskId[] {
  const schedule = scheduleOf(ours);
  const run = schedule.firstRun.get(task);
  if (!run) return [];
  const causes = chainBehind(schedule, run).slice(1, PREFERRED_CAUSES);
  return [...causes.map(({ bar }) => bar.task), ours.lanes[run.bar.lane]?.node ?? task];
}

export function useDrawing(props: PictureProps): DrawingState {
  const { graphView, ours, hidden, selection, onSelect, time } = props;
  const client = useMemo(() => new LayoutClient(), []);
  useEffect(() => () => client.stop(), [client]);

  // The focus stays put when the selection is cleared or the answer improves.
  const anchor = useRef<{ graphView: GraphView; task: TaskId } | undefined>(undefined);
  const selected = selection && selection.task < graphView.graph.nodes.length ? selection.task : undefined;
  const kept = anchor.current?.graphView === graphView ? anchor.current.task : undefined;
  const [mentioned] = (time !== undefined && ours.steps[stepAt(ours, time)]?.tasks) || [];
  const focus = selected ?? mentioned ?? kept ?? ours.bars[ours.critical[0] ?? 0]?.task ?? 0;
  anchor.current = { graphView, task: focus };

  const [opened, setOpened] = useState<{ graphView: GraphView; focus: TaskId; expansions: Expansion[] }>();
  const expansions = opened?.graphView === graphView && opened.focus === focus ? opened.expansions : NONE;
  const [chosen, setChosen] = useState({ graphView, choices: FIRST_CHOICES });
  const choices = chosen.graphView === graphView ? chosen.choices : FIRST_CHOICES;
  const [laidOut, setLaidOut] = useState<LaidOutGraph>();
  const [failure, setFailure] = useState<string>();

  const ownGroups = groupsOf(hidden ?? ours);
  const groups = foldingGroups(graphView, ownGroups);
  const foldsBy = groups && (groups === ownGroups ? "group" : "layer");
  const isFolded = groups !== undefined && (choices.scope ?? "folded") === "folded";
  // A drawing that shows the selected task already need not change for it.
  const current = laidOut?.graphView === graphView ? laidOut : undefined;
  const slot =
    selected === undefined ? undefined : current?.folding?.slots[current.folding.slotOf[selected] ?? 0];
  const isShown = current && !current.layers && typeof slot !== "object";
  const subject = useRef(focus);
  if (isFolded && selected === undefined) subject.current = -1;
  else if (!isShown) subject.current = focus;

  useEffect(() => {
    const critical = isFolded ? criticalPath(scheduleOf(ours)).map(({ bar }) => bar.task) : [];
    const folding = isFolded
      ? fold(graphView.graph, groups, choices.unfolded, critical, selected)
      : undefined;
    const query = {
      focus,
      preferred: preferredAround(props, focus),
      expansions,
      forceWhole: choices.scope === "whole",
      showsImplied: choices.showsImplied,
      folding: folding && { slotOf: folding.slotOf, widths: widthsOf(folding.graph) },
    };
    client.draw(graphView, query).then(
      (reply) => {
        if (!reply) return;
        setLaidOut({ ...reply, graphView, focus, folding });
        setFailure(undefined);
      },
      (error: Error) => setFailure(error.message),
    );
  }, [graphView, subject.current, expansions, choices, isFolded]);

  const expand = (expansion: Expansion) => {
    const isFull = expansions.length >= MAX_EXPANSIONS;
    if (isFull) onSelect({ task: expansion.task });
    else setOpened({ graphView, focus, expansions: [...expansions, expansion] });
  };
  const choose = (changes: Partial<Choices>) => setChosen({ graphView, choices: { ...choices, ...changes } });
  return { laidOut, failure, foldsBy, choices, choose, expand };
}
