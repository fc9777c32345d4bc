// How a single run on the open input ended.

import type { JSX } from "preact";
import { compareOutput } from "../actions/stress/show-output.ts";
import { useStore } from "../state/store.ts";
import type { SingleResult } from "../state/stress/run.ts";
import { isBlank, work } from "../state/work.ts";
import { Message } from "../ui/Message.tsx";
import { type GoTo, LineLink, Notes, StandardError, TextPanel, Usage } from "./parts.tsx";
import { endingInWords, sentence } from "./words.ts";

export function SingleFindings({ single, onGoTo }: { single: SingleResult; onGoTo: GoTo }): JSX.Element {
  const { input, result, hint, limits } = single;
  const { ending, line, stdout, stderr, timeMs, memoryBytes } = result;
  const canCompare = useStore(work, (now) => now.input === input) && !isBlank(stdout) && ending !== "output";
  const compare = { label: "Compare with ours", run: () => compareOutput(stdout) };
  return (
    <>
      <Message tone={ending === "ok" ? "info" : "bad"} actions={canCompare ? [compare] : []}>
        <LineLink line={line} onGoTo={onGoTo} />
        <strong>{sentence(endingInWords(result))}</strong>
      </Message>
      <Notes notes={hint ? [hint] : []} tone="warn" />
      <TextPanel title="Your answer" text={stdout} />
      <StandardError text={stderr} />
      <Usage timeLabel="Time" timeMs={timeMs} memoryBytes={memoryBytes} limits={limits} />
    </>
  );
}
