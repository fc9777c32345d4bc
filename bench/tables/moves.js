// How quickly the editor answers, on schedules of 1,000 tasks. The wasm module runs in Node.js.

import { Session } from "../../pkg/core.js";
import { generate } from "../../pkg/topolane.js";
import { median } from "../lib/figures.js";

/** @import { Problem } from "../../pkg/core.js" */

const TASKS = 1000;
const MOVES = 40;
/** @type {[Problem, string | undefined][]} */
const INPUTS = [
  ["plan", "random"],
  ["plan", "mixed"],
  ["plan", "jobshop"],
  ["compile", undefined],
  ["assign", undefined],
];

/**
 * @template T
 * @param {number[]} times
 * @param {() => T} work
 */
function timed(times, work) {
  const start = performance.now();
  const result = work();
  times.push(performance.now() - start);
  return result;
}

/**
 * @param {Problem} problem
 * @param {string | undefined} shape
 */
function measure(problem, shape) {
  const settings = problem === "plan" && shape === "random" ? { machines: 4 } : {};
  const session = new Session(problem, generate(problem, { seed: 1, size: TASKS, shape }), settings);
  const ours = session.search({ iterations: 0 }, 0).answer().output;
  /** @type {number[][]} */
  const [picking, moving, drawing, hinting] = [[], [], [], []];
  let [output, { bars }] = [ours, session.timeline(0, ours)];
  for (let move = 0; move < MOVES; move++) {
    const bar = (move * 7919) % bars.length;
    const pick = { task: bars[bar].task, bar };
    const places = timed(picking, () => session.places(0, output, pick)).filter(({ isAllowed }) => isAllowed);
    const wanted = { pick, kind: { to: places[(move * 31) % places.length] } };
    output = timed(moving, () => session.makeMove(0, output, wanted)).moved?.output ?? output;
    bars = timed(drawing, () => session.compare(ours, output, true, true) && session.editable(0, output))
      .timeline.bars;
  }
  timed(hinting, () => session.hint(0, output));
  const figures = [median(picking), median(moving), Math.max(...moving), median(drawing), hinting[0]];
  return [shape ? `${problem}, ${shape}` : problem, bars.length, ...figures.map((time) => time.toFixed(0))];
}

export async function benchMoves() {
  const columns = [
    "Input",
    "Bars",
    "The places, ms",
    "A move",
    "The slowest move",
    "Its timeline and diff",
    "A hint",
  ];
  return [{ title: "Moves by hand, in wasm", columns, rows: INPUTS.map((input) => measure(...input)) }];
}
