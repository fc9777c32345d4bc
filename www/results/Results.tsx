// The results pane: the figures and the verdict, the pictures, and the details.

import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { reportFailure } from "../actions/notices.ts";
import { select } from "../actions/select.ts";
import { highlightGroup, setProjectView, setTime, setZoom } from "../actions/view.ts";
import { AnyGantt, DependencyGraph, useSize } from "../pictures/index.ts";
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
import { splitShares } from "../state/preferences.ts";
import { search } from "../state/search.ts";
import { settledSolution, solution } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { view } from "../state/view.ts";
import { faultOf } from "../state/violations.ts";
import { work } from "../state/work.ts";
import { Deferred } from "../ui/Deferred.tsx";
import { Split } from "../ui/Split.tsx";
import { classes } from "../ui/words.ts";
import { arrange, MIN_GRAPH_HEIGHT, saysSomething } from "./arrangement.ts";
import { ChallengeCard } from "./ChallengeCard.tsx";
import { Details } from "./Details.tsx";
import { EditBar, editingProps } from "./EditBar.tsx";
import { FIGURES } from "./figures.ts";
import { Inspector } from "./Inspector.tsx";
import { LessonCard } from "./LessonCard.tsx";
import { Prediction } from "./Prediction.tsx";
import { PresentationBar } from "./PresentationBar.tsx";
import { Summary } from "./Summary.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { SlowReading, Unsolved } from "./Unsolved.tsx";
import "./results.css";

function usePicture(drawn: Drawing): PictureProps {
  const { picked, group, critical, time, zoom, project } = useStore(view);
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
    zoom,
    onZoom: setZoom,
    project,
    onProject: setProjectView,
  };
}

function Cards({ drawn }: { drawn: Drawing }): JSX.Element {
  const challenge = useStore(work, (now) => now.challenge);
  const { question, questionIndex, solved } = drawn;
  return (
    <>
      {challenge && about(solved.source.problem).drawsOutputs && (
        <ChallengeCard drawn={drawn} challenge={challenge} />
      )}
      {questionIndex !== undefined && <Prediction question={question} index={questionIndex} />}
    </>
  );
}

/** Without `hasHeadline`, the pictures are the last good ones under an error. */
function ResultPanes({ drawn, hasHeadline }: { drawn: Drawing; hasHeadline: boolean }): JSX.Element {
  const picture = usePicture(drawn);
  const { selection } = picture;
  const { layout: chosen, tab, isInputFolded = false } = useStore(view);
  const hasLesson = useStore(work, (now) => now.lesson !== undefined);
  const layout = chosen === "details" && !showsAnswer(drawn) ? "overview" : chosen;
  const [isOverview, isPresenting] = [layout === "overview", layout === "present"];
  const area = useRef<HTMLDivElement>(null);
  const arranged = arrange(drawn, isInputFolded, useSize(area), useStore(splitShares.findings));
  const isTelling = saysSomething(drawn.graphView) || !controlsOf(drawn.solved.source.problem).planning;
  // A step of a lesson that is about a tab shows that tab, also in the presentation.
  const hasDetails =
    showsAnswer(drawn) &&
    (isOverview || layout === "details" || (isPresenting && hasLesson && tab !== undefined));
  const hasGraph = isOverview
    ? arranged.hasGraph
    : layout === "graph" || (isPresenting && isTelling && !hasDetails);
  const isBeside = hasDetails && (isPresenting || (isOverview && arranged.isBeside));
  const offersGraph = !hasGraph && isTelling;

  // Unchanged elements are not rendered again, which keeps the playing time cursor smooth.
  const details = useMemo(
    () => (
      <Deferred isDeferred={isLarge(drawn)}>
        <Details drawn={drawn} selected={selection?.task} />
      </Deferred>
    ),
    [drawn, selection?.task],
  );
  const summary = useMemo(
    () => (
      <Summary drawn={drawn}>
        <Toolbar drawn={drawn} offersGraph={offersGraph} />
      </Summary>
    ),
    [drawn, offersGraph],
  );
  const inspector = <Inspector drawn={drawn} picture={picture} />;
  const hasInspectorUnder = isOverview || layout === "timeline";
  const timeline = (hasInspectorUnder || isPresenting) && (
    <div class="panel">
      <section
        class="panel picture"
        aria-label="Timeline"
        style={{ "--wanted-height": `${arranged.studiedHeight}px` }}
      >
        <AnyGantt
          {...picture}
          figure={FIGURES.timeline}
          onFailure={reportFailure("The chart did not load")}
        />
      </section>
      {hasInspectorUnder && inspector}
    </div>
  );
  const graph = hasGraph && (
    <section class="panel picture" aria-label="Graph">
      <DependencyGraph {...picture} figure={FIGURES.graph} listsGroups={layout === "graph"} />
    </section>
  );
  const under = hasDetails && !isBeside && details;
  return (
    <>
      {hasHeadline && <Cards drawn={drawn} />}
      {isPresenting ? <PresentationBar drawn={drawn} /> : hasHeadline && summary}
      {drawn.editable && <EditBar drawn={drawn} editable={drawn.editable} selection={selection} />}
      <Split name="findings" label="Width of the pictures" direction="row" element={area}>
        <Split
          name={isPresenting ? "findings" : "pictures"}
          label={isPresenting ? "Width of the timeline" : "Height of the timeline"}
          direction={isPresenting ? "row" : "column"}
          leastHeights={isPresenting ? undefined : [arranged.chartHeight, MIN_GRAPH_HEIGHT]}
        >
          {timeline}
          {(graph || under) && (
            <Split name="details" label="Width of the graph" direction="row">
              {graph}
              {under}
            </Split>
          )}
        </Split>
        {isBeside && details}
      </Split>
      {!hasInspectorUnder && inspector}
    </>
  );
}

/** `children` come under the results. */
export function Results({ children }: { children?: ComponentChildren }): JSX.Element {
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
          <ResultPanes drawn={shown} hasHeadline={!last} />
        </div>
      )}
      {children}
      {isWaiting && <SlowReading />}
    </section>
  );
}
