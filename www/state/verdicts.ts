// The colour, sign and word for each way that an expected output can compare with ours.

import type { Grade } from "../../pkg/core.js";
import type { Tone } from "./notices.ts";

/** `ofYours` follows "Your output". */
export const VERDICT_LABELS: Record<Grade, { tone: Tone; sign: string; word: string; ofYours: string }> = {
  identical: { tone: "good", sign: "✓", word: "identical", ofYours: "is right" },
  whitespace: { tone: "good", sign: "✓", word: "same but for white space", ofYours: "is right" },
  equallyGood: { tone: "good", sign: "✓", word: "equally good", ofYours: "is as good as ours" },
  better: { tone: "info", sign: "↑", word: "better than ours", ofYours: "beats ours" },
  worse: { tone: "warn", sign: "✗", word: "worse", ofYours: "can be better" },
  invalid: { tone: "bad", sign: "✗", word: "invalid", ofYours: "is wrong" },
};

export function isWrong(grade: Grade | undefined): boolean {
  return grade === "worse" || grade === "invalid";
}
