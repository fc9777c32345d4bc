// Compares and merges answers to one input, and their bounds.

import type { Answer, Goal } from "../../pkg/core.js";

/** The one exact objective with fractions is an average, which is printed with two decimals. */
export function roundedObjective(goal: Goal, value: number): number {
  return Number(value.toFixed(goal === "exact" ? 2 : 6));
}

/** By how much `value` beats `other`; negative if it is worse. */
export function advantage(goal: Goal, value = 0, other = 0): number {
  return goal === "maximize" ? value - other : other - value;
}

/**
 * The answer with the tightest of `bounds` that `known`, the value of a valid output, does not beat. A bound
 * that is beaten is wrong, so it is neither shown nor taken as a proof.
 */
function withBound(
  goal: Goal,
  answer: Answer,
  bounds: (number | undefined)[],
  known = answer.objective,
): Answer {
  if (known === undefined) return answer;
  const [bound] = bounds
    .filter((each) => each !== undefined && advantage(goal, known, each) <= 0)
    .sort((a, b) => advantage(goal, a, b));
  const status = bound === answer.objective ? "optimal" : "feasible";
  if (bound === answer.bound && status === answer.status) return answer;
  // A bound proves the objective, and says nothing of the length.
  const isOpen = status === "optimal" && answer.status !== status && answer.makespan !== undefined;
  return { ...answer, bound, status, ...(isOpen && { mayShorten: true }) };
}

type Valued = Pick<Answer, "objective" | "makespan">;

/** Of two with one objective, the shorter schedule wins, if both lengths are known. */
export function beats(goal: Goal, one: Valued, other: Valued): boolean {
  const isShorter = (one.makespan ?? Number.POSITIVE_INFINITY) < (other.makespan ?? 0);
  return one.objective === other.objective ? isShorter : advantage(goal, one.objective, other.objective) > 0;
}

/** Whether a search could find a better one. */
export function mayImprove({ status, mayShorten }: Answer): boolean {
  return status === "feasible" || Boolean(mayShorten);
}

/** The better answer, and on a tie the first, with the tighter of the two bounds. */
export function better(goal: Goal, kept: Answer, offered: Answer): Answer {
  const best = beats(goal, offered, kept) ? offered : kept;
  const merged = withBound(goal, best, [kept.bound, offered.bound]);
  const isProven = [kept, offered].some(
    (own) => !mayImprove(own) && own.objective === best.objective && own.makespan === best.makespan,
  );
  return merged.mayShorten && isProven ? { ...merged, mayShorten: false } : merged;
}

/** Our answer with another valid output in the place of its own. */
export function withOutput(goal: Goal, ours: Answer, output: string, objective: number | undefined): Answer {
  return withBound(
    goal,
    { ...ours, output, objective, makespan: output === ours.output ? ours.makespan : undefined },
    [ours.bound],
  );
}

/** Our answer as it is shown beside a valid expected output whose value is `theirs`. */
export function besideExpected(goal: Goal, ours: Answer, theirs: number | undefined): Answer {
  const isBeaten = theirs !== undefined && advantage(goal, theirs, ours.objective) > 0;
  return isBeaten ? withBound(goal, ours, [ours.bound], theirs) : ours;
}
