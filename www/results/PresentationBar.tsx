// The line above the pictures in the presentation view: the main figure, and the way out.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { setLayout } from "../actions/view.ts";
import { mainWorker } from "../core/client.ts";
import { sideName } from "../pictures/model/selection.ts";
import { type Drawing, isUnfinished } from "../state/drawing.ts";
import { captureScenario } from "../state/scenario.ts";
import { addressOf } from "../state/share.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { isEmbedded } from "../storage/local.ts";
import { Button } from "../ui/Button.tsx";
import { grouped } from "../ui/words.ts";
import { ruleHeadline } from "./Rules.tsx";

const leave = () => setLayout("overview");

/** What stands beside our figure: that of a rule, or of the other output if it is valid. */
function otherFigure(drawn: Drawing): string {
  const { ruleSchedule: rule, theirs, whose, comparison, caseIndex } = drawn;
  if (rule) return `. ${ruleHeadline(rule, drawn)}`;
  const isValid = comparison?.verdict.cases[caseIndex]?.objective !== undefined && !isUnfinished(drawn);
  const [fact] = (isValid && theirs?.facts) || [];
  return fact ? `. ${sideName("theirs", whose)}: ${grouped(fact.value)}` : "";
}

/** It leads to the link that was embedded, or to the visitor's own work or step once there is any. */
function OpenLink({ drawn }: { drawn: Drawing }): JSX.Element {
  const [href, setHref] = useState(performance.getEntriesByType("navigation")[0]?.name);
  const step = useStore(work, (now) => now.lessonStep);
  useEffect(() => {
    if (!work.value.own && step === undefined) return;
    const scenario = { ...captureScenario(), view: undefined };
    scenario.controls = { ...scenario.controls, step: String(step ?? 0) };
    mainWorker.call("share", scenario, false).then(
      ({ fragment }) => setHref(addressOf(fragment)),
      () => {},
    );
  }, [drawn, step]);
  return (
    <a class="button quiet" href={href} target="_blank" rel="noopener">
      Open in Topolane
    </a>
  );
}

export function PresentationBar({ drawn }: { drawn: Drawing }): JSX.Element {
  useLayoutEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === "Escape" && !isEmbedded() && leave();
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  const [fact] = drawn.hidesOurs ? [] : drawn.ours.facts;
  return (
    <div class="presentation-bar">
      <h1>{fact ? `${fact.label}: ${grouped(fact.value)}${otherFigure(drawn)}` : "Topolane"}</h1>
      {isEmbedded() ? (
        <OpenLink drawn={drawn} />
      ) : (
        <Button kind="quiet" icon="close" label="Leave" onClick={leave} />
      )}
    </div>
  );
}
