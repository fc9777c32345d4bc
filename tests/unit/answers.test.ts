// Merging answers: the better output and the tighter bound win, and a beaten bound is no proof.

import { assert, expect, test } from "vitest";
import type { Answer } from "../../pkg/core.js";
import { beats, besideExpected, better, withOutput } from "../../www/core/answers.ts";

function answer(objective: number, bound?: number, output = `${objective}`): Answer {
  const status = objective === bound ? "optimal" : "feasible";
  return { output, objective, bound, status, iterations: 0, warnings: [] };
}

test("the better output gets the tighter bound, in either direction", () => {
  expect(better("minimize", answer(12, 9), answer(11, 8))).toEqual(answer(11, 9));
  expect(better("maximize", answer(12, 20), answer(11, 15))).toEqual(answer(12, 15));
  expect(better("minimize", answer(12), answer(13, 8))).toEqual(answer(12, 8));
});

test("a tie keeps the very answer that is shown", () => {
  const shown = answer(12, 9);
  expect(better("minimize", shown, answer(12, 9, "other"))).toBe(shown);
});

test("a length is proven by an answer that is as long and proven, and not by a bound on the objective", () => {
  const [open, proven] = [true, undefined].map((mayShorten) => ({
    ...answer(3, 3),
    makespan: 14,
    mayShorten,
  }));
  assert(open && proven);
  expect(better("minimize", open, proven).mayShorten).toBe(false);
  expect(better("minimize", { ...answer(3, 1), makespan: 14 }, answer(5, 3)).mayShorten).toBe(true);
});

test("one search's bound proves another's answer optimal", () => {
  expect(better("minimize", answer(10, 8), answer(12, 10))).toEqual(answer(10, 10));
});

test("a bound that a valid answer beats is dropped", () => {
  expect(better("minimize", answer(12, 12), answer(11, 8))).toEqual(answer(11, 8));
  expect(better("maximize", answer(12, 12), answer(13))).toEqual(answer(13));
  expect(withOutput("minimize", answer(12, 12), "11", 11)).toEqual(answer(11));
  expect(besideExpected("minimize", answer(12, 12), 11)).toEqual(answer(12));
});

test("a bound that holds stays beside another output", () => {
  expect(withOutput("minimize", answer(12, 12), "13", 13)).toEqual(answer(13, 12));
  expect(besideExpected("minimize", answer(12, 10), 10)).toEqual(answer(12, 10));
  expect(besideExpected("minimize", answer(12, 12), 13)).toEqual(answer(12, 12));
});

test("of two answers with one objective, the shorter schedule wins", () => {
  const tied = (makespan: number) => ({ objective: 3, makespan });
  expect([beats("minimize", tied(8), tied(9)), beats("minimize", tied(9), tied(9))]).toEqual([true, false]);
  expect(beats("minimize", { objective: 4, makespan: 1 }, tied(9))).toBe(false);
  expect(beats("minimize", tied(8), { objective: 3 })).toBe(false);
});
