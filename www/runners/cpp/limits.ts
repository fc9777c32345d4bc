// Checks cost time, memory and stack. So whether a program passes a limit is decided by a run without them.

import type { Ending, Note, Run, RunResult } from "../common/program.ts";

const LIMITS: Ending[] = ["time", "memory", "stack"];
const RAN_UNCHECKED: Note = {
  code: "ran-unchecked",
  text: "With checks the program needs more time or memory than it may have on some inputs, so those ran without checks.",
};

const passesLimit = ({ ending }: RunResult): boolean => LIMITS.includes(ending);

export function withLimitsUnchecked(checked: Run, unchecked: Run): Run {
  // Shrinking such a failure meets it many times, and then one run of each input is enough.
  let startsUnchecked = false;
  return async (input, timeLimitMs) => {
    const first = startsUnchecked ? await unchecked(input, timeLimitMs) : undefined;
    if (first && passesLimit(first)) return first;
    const result = await checked(input, timeLimitMs);
    if (!passesLimit(result)) return result;
    const plain = first ?? (await unchecked(input, timeLimitMs));
    startsUnchecked ||= passesLimit(plain);
    return passesLimit(plain) ? plain : { ...plain, notes: [...plain.notes, RAN_UNCHECKED] };
  };
}
