// The fields for a list of days off: the holidays, or the leave of people. Those of the file are only shown.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { spokenIso } from "../core/calendar.ts";
import { Button } from "../ui/Button.tsx";
import { capitalised, formatted } from "../ui/words.ts";

/** More of the file's periods than this are folded away. */
const MAX_UNFOLDED = 4;

/** Its days are in ISO form. One of a single day needs no `last`. */
export interface Period {
  name?: string;
  first: string;
  last: string;
}

/** Reads `[NAME=]DATE[..DATE]`, as the settings have it. */
export function periodOf(text: string): Period {
  const equals = text.lastIndexOf("=");
  const [first = "", last = ""] = text
    .slice(equals + 1)
    .trim()
    .split("..");
  return { name: equals < 0 ? undefined : text.slice(0, equals), first, last };
}

export function textOf({ name, first, last }: Period): string {
  return `${name === undefined ? "" : `${name}=`}${first}${last && last !== first ? `..${last}` : ""}`;
}

function inWords({ name, first, last }: Period): string {
  return `${name ? `${name}: ` : ""}${spokenIso(first)}${last ? ` to ${spokenIso(last)}` : ""}`;
}

function InFile({ texts }: { texts: string[] }): JSX.Element {
  const isFolded = texts.length > MAX_UNFOLDED;
  const list = (
    <ul class="in-file-list">
      {texts.map((text) => (
        <li key={text}>
          {inWords(periodOf(text))} {!isFolded && <span class="muted">(in the file)</span>}
        </li>
      ))}
    </ul>
  );
  return isFolded ? (
    <details>
      <summary>{formatted(texts.length)} in the file</summary>
      {list}
    </details>
  ) : (
    list
  );
}

interface PeriodFieldsProps {
  title: string;
  /** Such as "holiday". */
  noun: string;
  /** Whose a period may be, if it is somebody's. */
  names?: string[];
  inFile?: string[];
  periods: Period[];
  onChange: (periods: Period[]) => void;
}

export function PeriodFields({
  title,
  noun,
  names,
  inFile = [],
  periods,
  onChange,
}: PeriodFieldsProps): JSX.Element {
  const [id, fields, count] = [useId(), useRef<HTMLFieldSetElement>(null), useRef(periods.length)];
  useLayoutEffect(() => {
    if (periods.length > count.current)
      fields.current?.querySelectorAll<HTMLElement>(".period > :first-child")[periods.length - 1]?.focus();
    count.current = periods.length;
  }, [periods.length]);
  const row = (period: Period, at: number) => {
    const change = (part: keyof Period) => (event: { currentTarget: { value: string } }) =>
      onChange(periods.with(at, { ...period, [part]: event.currentTarget.value }));
    const own = `${capitalised(noun)} ${at + 1}`;
    const date = { class: "entry", type: "date", max: "9999-12-31" } as const;
    return (
      <div key={at} class="period">
        {names && (
          <select class="entry" aria-label={`${own}: who`} value={period.name} onChange={change("name")}>
            {[...new Set([...names, period.name])].map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
        <input
          {...date}
          required
          aria-label={`${own}: first day`}
          value={period.first.slice(0, 10)}
          onInput={change("first")}
        />
        <span class="muted">to</span>
        <input
          {...date}
          min={period.first.slice(0, 10)}
          aria-label={`${own}: last day`}
          title="Leave it empty for one day"
          value={period.last.slice(0, 10)}
          onInput={change("last")}
        />
        <Button
          kind="quiet"
          icon="close"
          iconOnly
          label={`Remove ${own.toLowerCase()}`}
          onClick={() => onChange(periods.toSpliced(at, 1))}
        />
      </div>
    );
  };
  return (
    <>
      <span id={id}>{title}</span>
      <fieldset ref={fields} aria-labelledby={id}>
        {inFile.length > 0 && <InFile texts={inFile} />}
        {periods.map(row)}
        {names?.length !== 0 && (
          <Button
            kind="quiet"
            icon="plus"
            label={`Add ${names ? "" : "a "}${noun}`}
            onClick={() => onChange([...periods, { name: names?.[0], first: "", last: "" }])}
          />
        )}
      </fieldset>
    </>
  );
}
