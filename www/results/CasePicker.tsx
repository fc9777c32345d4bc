// Chooses one of an input's cases, and shows each case's verdict.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Assessment, Case } from "../../pkg/core.js";
import { showCase } from "../actions/view.ts";
import type { Drawing } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { isWrong, VERDICT_LABELS } from "../state/verdicts.ts";
import { view } from "../state/view.ts";
import { Button } from "../ui/Button.tsx";
import { formatted } from "../ui/words.ts";

/** The list holds one block of this many cases, and an entry for each of the other blocks. */
const BLOCK = 1000;
/** With more cases, a cell of the strip stands for several. */
const MAX_CELLS = 120;

function optionsOf(cases: Case[], assessments: Assessment[] | undefined, block: number): JSX.Element[] {
  const option = (index: number, text: string) => (
    <option key={index} value={index}>
      {text}
    </option>
  );
  const ofCase = (index: number) => {
    const assessment = assessments?.[index];
    const verdict = assessment && VERDICT_LABELS[assessment.grade];
    const name = verdict ? `${verdict.sign} Case ${index + 1} (${verdict.word})` : `Case ${index + 1}`;
    return option(index, `${name}: ${cases[index]?.summary}`);
  };
  return Array.from({ length: Math.ceil(cases.length / BLOCK) }, (_, each) => {
    const [first, end] = [each * BLOCK, Math.min(cases.length, (each + 1) * BLOCK)];
    if (each !== block) return [option(first, `Cases ${first + 1} to ${end}…`)];
    return Array.from({ length: end - first }, (_, offset) => ofCase(first + offset));
  }).flat();
}

/** A map of the verdicts for the pointer; the list and the buttons do the same for the keyboard. */
function Strip({ assessments, current }: { assessments: Assessment[]; current: number }): JSX.Element {
  const width = Math.ceil(assessments.length / MAX_CELLS);
  const cells = Array.from({ length: Math.ceil(assessments.length / width) }, (_, cell) => {
    const wrong = assessments
      .slice(cell * width, (cell + 1) * width)
      .findIndex(({ grade }) => isWrong(grade));
    const index = cell * width + Math.max(0, wrong);
    return (
      <i
        key={cell}
        aria-hidden="true"
        class={wrong < 0 ? "good" : "bad"}
        data-current={Math.floor(current / width) === cell || undefined}
        title={`Case ${index + 1}: ${assessments[index]?.headline}`}
        onClick={() => showCase(index)}
      />
    );
  });
  return <div class="case-strip">{cells}</div>;
}

export function CasePicker({ drawn }: { drawn: Drawing }): JSX.Element {
  const { cases } = drawn.solved.summary;
  const assessments = drawn.comparison?.cases;
  const current = useStore(view, (now) => Math.min(now.caseIndex, cases.length - 1));
  const block = Math.floor(current / BLOCK);
  const options = useMemo(() => optionsOf(cases, assessments, block), [cases, assessments, block]);
  const wrong = useMemo(
    () => assessments?.flatMap(({ grade }, at) => (isWrong(grade) ? at : [])) ?? [],
    [assessments],
  );
  const nextWrong = wrong.find((index) => index > current) ?? wrong[0];
  const turn = (by: number) => showCase((current + by + cases.length) % cases.length);
  return (
    <div class="cases">
      <div class="case-choice">
        <Button icon="left" iconOnly label="Previous case" onClick={() => turn(-1)} />
        <select
          class="entry"
          aria-label="Case"
          value={current}
          onChange={({ currentTarget }) => showCase(Number(currentTarget.value))}
        >
          {options}
        </select>
        <Button icon="right" iconOnly label="Next case" onClick={() => turn(1)} />
      </div>
      {assessments && <Strip assessments={assessments} current={current} />}
      <span class="muted">
        {assessments && `${formatted(cases.length - wrong.length)} of `}
        {formatted(cases.length)} cases{assessments && " right"}
      </span>
      {nextWrong !== undefined && <Button label="Next wrong" onClick={() => showCase(nextWrong)} />}
      {isWrong(assessments?.[current]?.grade) && current !== wrong[0] && (
        <p class="case-verdict">{assessments?.[current]?.headline}</p>
      )}
    </div>
  );
}
