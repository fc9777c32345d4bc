// An output with its line numbers, opened at the line that a verdict names.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { abridged } from "./words.ts";

const SHOWN_ON_EACH_SIDE = 100;

interface NumberedLinesProps {
  text: string;
  /** Counts from 1. */
  line: number;
  isMarked: boolean;
}

export function NumberedLines({ text, line, isMarked }: NumberedLinesProps): JSX.Element {
  const lines = text.split(/(?<=\n)/);
  const start = Math.max(0, Math.min(line, lines.length) - 1 - SHOWN_ON_EACH_SIDE);
  const end = line + SHOWN_ON_EACH_SIDE;
  const list = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => {
    // Only the panel scrolls, and not the dialog around it.
    const [panel, row] = [
      list.current?.parentElement,
      list.current?.querySelector<HTMLElement>(`[data-line="${line}"]`),
    ];
    if (panel && row) panel.scrollTop = row.offsetTop - panel.clientHeight / 2;
  }, [text, line]);
  return (
    <pre class="numbered" ref={list} style={{ "--digits": String(Math.min(end, lines.length)).length }}>
      {lines.slice(start, end).map((each, index) => {
        const number = start + index + 1;
        return (
          <span key={number} data-line={number} class={isMarked && number === line ? "marked" : undefined}>
            {abridged(each)}
          </span>
        );
      })}
      {end < lines.length && "…"}
    </pre>
  );
}
