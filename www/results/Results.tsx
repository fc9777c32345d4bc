// The results pane: the figures and the verdict, the pictures, and the details.

import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { select } from "../actions/select.ts";
import { highlightGroup, setTime } from "../actions/view.ts";
import { DependencyGraph, Gantt, legibleHeight, useSize } from "../pictures/index.ts";
import type { PictureProps } from "../pictures/props.ts";
import { about, controlsOf } from "../state/catalogue.ts";
import type { Drawing } from "../state/drawing.ts";
import {
  drawing,
  isDrawing,
  isLarge,
  isUnfinished,
  resolveSelection,
  showsAnswer,
} from "../state/drawing.ts";
import { hand } from "../state/hand.ts";
import { search } from "../state/search.ts";
import { settledSolution, solution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { type Layout, view } from "../state/view.ts";
import { faultOf } from "../state/violations.ts";
import { work } from "../state/work.ts";
import { Deferred } from "../ui/Deferred.tsx";
import { Split } from "../ui/Split.tsx";
import { classes } from "../ui/words.ts";
import { ChallengeCard } from "./ChallengeCard.tsx";
import { Details } from "./Details.tsx";
import { EditBar, editingProps } from "./EditBar.tsx";
import { Inspector } from "./Inspector.tsx";
import { LessonCard } from "./LessonCard.tsx";
import { Prediction } from "./Prediction.tsx";
import { PresentationBar } from "./PresentationBar.tsx";
import { Summary } from "./Summary.tsx";
import type { Figures } from "./Toolbar.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { SlowReading, Unsolved } from "./Unsolved.tsx";
import "./results.css";

const MIN_GRAPH_HEIGHT = 190;
/** At this width and below, the panes stack, as in split.css. */
const STACKING_WIDTH = 860;
/** More lanes than this get no more room: they are read by zooming. */
const MAX_LEGIBLE_LANES = 24;

function usePicture(drawn: Drawing): PictureProps {
  const { picked, group, critical, time } = useStore(view);
  const held = useStore(hand);
  const selection = useMemo(() => resolveSelection(drawn, picked), [drawn, picked]);
  const { graphView, ours, whose, editable, hidesOurs } = drawn;
  const theirs = editable || drawn.theirs?.bars.length ? drawn.theirs : undefined;
  const groupIndex = group === undefined ? -1 : ours.groups.indexOf(group);
  return {
    graphView,
    ours: (hidesOurs && theirs) || drawn.thisRun || ours,
    hidden: hidesOurs ? ours : undefined,
    theirs,
    whose,
    editing: editable && editingProps(drawn, held),
    selection,
    onSelect: select,
    involved: isUnfinished(drawn) ? undefined : faultOf(drawn)?.tasks,
    group: groupIndex < 0 ? undefined : groupIndex,
    onGroup: (index) => highlightGroup(ours.groups[index ?? -1]),
    showCritical: critical,
    time,
    onTime: setTime,
  };
}

function ResultPanes({ drawn }: { drawn: Drawing }): JSX.Element {
  const picture = usePicture(drawn);
  const { selection } = picture;
  const chosen = useStore(view, (now) => now.layout);
  const layout = chosen === "details" && !showsAnswer(drawn) ? "overview" : chosen;
  const figures: Figures = { timeline: useRef(null), graph: useRef(null) };
  const isPresenting = layout === "present";
  const shows = (part: Layout) =>
    (layout === "overview" || layout === part || (isPresenting && part !== "details")) &&
    (part !== "details" || showsAnswer(drawn));
  // Unchanged elements are not rendered again, which keeps the playing time cursor smooth.
  const details = useMemo(
    () => (
      <Deferred isDeferred={isLarge(drawn)}>
        <Details drawn={drawn} selected={selection?.task} />
      </Deferred>
    ),
    [drawn, selection?.task],
  );
  // A schedule that is edited, or a rule's, must be legible. On a low screen the graph gives way to it.
  const area = useRef<HTMLDivElement>(null);
  const { height } = useSize(area);
  const isStudied = Boolean(drawn.editable ?? drawn.ruleSchedule);
  const lanes = (drawn.theirs?.lanes.length ?? 0) * (drawn.hidesOurs ? 1 : 2);
  const wanted = isStudied && !isPresenting ? legibleHeight(Math.min(lanes, MAX_LEGIBLE_LANES)) : 0;
  const isLow = wanted > 0 && innerWidth > STACKING_WIDTH && height < wanted + MIN_GRAPH_HEIGHT;
  const showsGraph = shows("graph") && !(layout === "overview" && isLow);
  const inSight = (["timeline", "graph"] as const).filter((which) =>
    which === "graph" ? showsGraph : shows(which),
  );
  const toolbar = useMemo(
    () => <Toolbar drawn={drawn} figures={figures} inSight={inSight} />,
    [drawn, inSight.join()],
  );
  // A plan's findings are the first thing to read, so they stand beside both pictures.
  const isPlan = Boolean(controlsOf(drawn.solved.source.problem).planning);
  const isBeside = layout === "overview" && shows("details") && (isPlan || isLow);
  const timeline = shows("timeline") && (
    <section class="card picture" aria-label="Timeline" style={{ "--wanted-height": `${wanted}px` }}>
      <Gantt {...picture} figure={figures.timeline} />
    </section>
  );
  const graph = showsGraph && (
    <section class="card picture" aria-label="Graph">
      <DependencyGraph {...picture} figure={figures.graph} listsGroups={layout === "graph"} />
    </section>
  );
  return (
    <>
      {isPresenting ? <PresentationBar drawn={drawn} /> : toolbar}
      {drawn.editable && <EditBar drawn={drawn} editable={drawn.editable} selection={selection} />}
      <Split name="findings" label="Width of the pictures" direction="row" element={area}>
        <Split
          name={isPresenting ? "findings" : "pictures"}
          label={isPresenting ? "Width of the timeline" : "Height of the timeline"}
          direction={isPresenting ? "row" : "column"}
          leastHeights={wanted > 0 ? [wanted, MIN_GRAPH_HEIGHT] : undefined}
        >
          {timeline}
          {(graph || (shows("details") && !isBeside)) && (
            <Split name="details" label="Width of the graph" direction="row">
              {graph}
              {shows("details") && !isBeside && details}
            </Split>
          )}
        </Split>
        {isBeside && details}
      </Split>
      <Inspector drawn={drawn} picture={picture} />
    </>
  );
}

function Cards({ drawn }: { drawn: Drawing }): JSX.Element {
  const challenge = useStore(work, (now) => now.challenge);
  const isPresenting = useStore(view, (now) => now.layout === "present");
  const { question, questionIndex, solved } = drawn;
  return (
    <>
      {challenge && about(solved.source.problem).drawsOutputs && (
        <ChallengeCard drawn={drawn} challenge={challenge} />
      )}
      {questionIndex !== undefined && <Prediction question={question} index={questionIndex} />}
      {showsAnswer(drawn) && !isPresenting && <Summary drawn={drawn} />}
    </>
  );
}

export function Results(): JSX.Element {
  const drawn = useStore(drawing);
  const last = useStore(settledSolution, (now) => (now.status === "solved" ? undefined : now));
  const status = useStore(solution, (now) => now.status);
  const summary = useStore(solution, (now) => (now.status === "solved" ? now.summary : undefined));
  const isSearching = useStore(search, (now) => now.running);
  const isBehind = useStore(isDrawing);
  const id = useStore(work, (now) => now.id);

  const isCurrent = drawn !== undefined && drawn.solved.summary === summary;
  const isWaiting = status === "reading" || (status === "solved" && !isCurrent);
  // While a typing error lasts, the last good pictures stay in sight.
  const shown = !last || (last.status === "failed" && drawn?.solved.source.id === id) ? drawn : undefined;
  const state = isWaiting ? "reading" : isSearching ? "searching" : isBehind ? "drawing" : status;
  return (
    <section class="results" aria-label="Results" aria-busy={isWaiting} data-state={state}>
      <LessonCard />
      {last && <Unsolved solution={last} fills={!shown} />}
      {shown && (
        <div class={classes("result-panes", !isCurrent && "stale")} inert={Boolean(last)}>
          {!last && <Cards drawn={shown} />}
          <ResultPanes drawn={shown} />
        </div>
      )}
      {isWaiting && <SlowReading />}
    </section>
  );
}
