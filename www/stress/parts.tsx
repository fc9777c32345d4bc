// Small parts that the stress test's findings share.

import type { ComponentChildren, JSX } from "preact";
import type { Limits, Note } from "../../pkg/core.js";
import type { Place } from "../editor/marks.ts";
import type { Tone } from "../state/notices.ts";
import { Message } from "../ui/Message.tsx";
import { formatted } from "../ui/words.ts";
import { NumberedLines } from "./NumberedLines.tsx";
import { abridged, duration, megabytes, sentence } from "./words.ts";

export type GoTo = (place: Place) => void;

interface TextPanelProps {
  title: string;
  text: string;
  /** The lines are then numbered, and this one is in view. */
  line?: number;
  isMarked?: boolean;
  /** Controls beside the title. */
  children?: ComponentChildren;
}

export function TextPanel({ title, text, line, isMarked = false, children }: TextPanelProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="text-panel" aria-label={title} tabIndex={0}>
      <div class="text-panel-head">
        <h3>{title}</h3>
        {children}
      </div>
      {line && text ? (
        <NumberedLines text={text} line={line} isMarked={isMarked} />
      ) : (
        <pre>{abridged(text)}</pre>
      )}
      {text === "" && <p class="muted">Nothing</p>}
    </section>
  );
}

export function StandardError({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? <TextPanel title="Standard error (never judged)" text={text} /> : null;
}

/** Starts a message with its line in the program, which a click goes to. */
export function LineLink({ line, column, onGoTo }: Partial<Place> & { onGoTo: GoTo }): JSX.Element | null {
  if (!line) return null;
  return (
    <>
      <button type="button" class="text-button" onClick={() => onGoTo({ line, column })}>
        Line {line}
      </button>
      {": "}
    </>
  );
}

/** The core's warnings, or its hints at a failure's cause. */
export function Notes({ notes, tone }: { notes: readonly Note[]; tone: Tone }): JSX.Element {
  return (
    <>
      {notes.map(({ code, message }) => (
        <Message key={code} tone={tone}>
          {sentence(message)}
        </Message>
      ))}
    </>
  );
}

interface UsageProps {
  timeLabel: string;
  timeMs: number;
  memoryBytes?: number;
  limits?: Limits;
}

/** Time and memory, beside the contest's limits. */
export function Usage({ timeLabel, timeMs, memoryBytes, limits }: UsageProps): JSX.Element {
  return (
    <p class="muted">
      {timeLabel}: {duration(timeMs)}.
      {memoryBytes !== undefined && ` Peak memory: ${megabytes(memoryBytes)}.`}
      {limits &&
        ` ${limits.judge} allows ${duration(limits.timeMs)}${limits.memoryMb ? ` and ${formatted(limits.memoryMb)} MB` : ""}.`}
    </p>
  );
}
