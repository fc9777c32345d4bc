// Large inputs of plain shapes, beyond what the statements and so the generators allow.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/run.js";

/** @import { Needs } from "./types.js" */

/**
 * Writes an input to a scratch file, and returns its path.
 * @param {string} name
 * @param {string} text
 */
export function scratchFile(name, text) {
  const folder = join(root, "target", "bench");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** @param {number} count */
const range = (count) => Array.from({ length: count }, (_, index) => index);
/** @param {...unknown} parts */
const lines = (...parts) => `${parts.flat().join("\n")}\n`;
/** @param {number} task */
const name = (task) => `t${String(task).padStart(9, "0")}`;
/**
 * A number below `bound` that looks random, and is the same in every run.
 * @type {(a: number, b: number, bound: number) => number}
 */
const scatter = (a, b, bound) =>
  (Math.imul(Math.imul(a + 1, 0x9e3779b1) ^ (a >>> 3) ^ Math.imul(b + 1, 0x85ebca6b), 0x2c1b3c6d) >>> 4) %
  bound;
/** @param {number} task */
const time = (task) => 1 + scatter(task, 1000, 99);

/**
 * The tasks that a task needs: the one before it.
 * @type {Needs}
 */
export const chain = (task) => (task > 0 ? [task - 1] : []);
/**
 * Up to `count` of all the earlier tasks.
 * @type {(count: number) => Needs}
 */
export const scattered = (count) => (task) =>
  task > 0 ? [...new Set(range(count).map((k) => scatter(task, k, task)))] : [];

/**
 * For each problem, an input of `count` tasks with the dependencies that `needs` gives.
 * @type {Record<string, (count: number, needs: Needs) => string>}
 */
export const WRITERS = {
  install: (count, needs) =>
    lines(
      1,
      count,
      8,
      range(count).map((task) => [name(task), time(task), ...needs(task).map(name)].join(" ")),
    ),
  depend: (count, needs) =>
    lines(
      1,
      range(count)
        .slice(1)
        .map((task) => ["DEPEND", name(task), ...needs(task).map(name)].join(" ")),
      range(count)
        .toReversed()
        .map((task) => `INSTALL ${name(task)}`),
      "LIST",
      range(count)
        .toReversed()
        .map((task) => `REMOVE ${name(task)}`),
      "END",
    ),
  compile: (count, needs) =>
    lines(
      `${count} 100 100`,
      range(count).map(
        (task) =>
          `${name(task)} ${time(task)} ${time(task + 1)}\n${[needs(task).length, ...needs(task).map(name)].join(" ")}`,
      ),
      range(100).map((target) => `${name(Math.floor(((target + 1) * count) / 100) - 1)} 1000000 1000`),
    ),
  assign: (count, needs) => {
    const edges = range(count).flatMap((task) => needs(task).map((needed) => `${needed + 1} ${task + 1}`));
    const tasks = range(count).map(
      (task) => `${task + 1} ${time(task) * 5} ${scatter(task, 0, 20)} 2 ${1 + (task % 5)} ${6 + (task % 3)}`,
    );
    const machines = range(8).map((machine) => `${machine + 1} ${1 + machine}`);
    return lines(
      count,
      tasks,
      8,
      machines,
      2,
      `1 20 ${count * 3}`,
      `2 2 ${count * 20}`,
      edges.length,
      edges,
      0,
    );
  },
  plan: (count, needs) =>
    lines(
      "task,duration,depends_on",
      range(count).map((task) => `${name(task)},${time(task)},${needs(task).map(name).join(" ")}`),
    ),
};

/**
 * The log and the manifest of a build on 16 jobs: libraries of 48 objects, each with a header that is generated
 * after an earlier library.
 * @param {number} commands
 */
export function ninjaBuild(commands) {
  const [objects, jobs] = [48, 16];
  const manifest = ["generate", "cxx", "link"].map((rule) => `rule ${rule}\n  command = ${rule} $in -o $out`);
  const free = Array(jobs).fill(0);
  /** @type {Map<string, [number, number]>} */
  const runs = new Map();
  const add = (/** @type {string} */ output, /** @type {string} */ rule, /** @type {string[]} */ inputs) => {
    const job = free.indexOf(Math.min(...free));
    const start = Math.max(free[job], ...inputs.map((input) => runs.get(input)?.[1] ?? 0));
    free[job] = start + 50 + ((runs.size * 7919) % 4000);
    runs.set(output, [start, free[job]]);
    manifest.push(`build ${output}: ${rule} ${inputs.join(" ")}\n  FLAGS = -O2 -Iinclude`);
    return output;
  };
  for (let library = 0; runs.size < commands; library++) {
    const header = add(`gen/part${library}.h`, "generate", library > 0 ? [`lib/part${library >> 1}.a`] : []);
    const compile = (/** @type {unknown} */ _, /** @type {number} */ file) =>
      add(`obj/part${library}/file${file}.cc.o`, "cxx", [`src/part${library}/file${file}.cc`, header]);
    add(`lib/part${library}.a`, "link", Array.from({ length: objects }, compile));
  }
  const log = [...runs]
    .sort(([, a], [, b]) => a[1] - b[1])
    .map(([output, [start, end]], index) => `${start}\t${end}\t0\t${output}\t${index.toString(16)}\n`);
  return [
    { name: "ninja_log", text: `# ninja log v5\n${log.join("")}` },
    { name: "build.ninja", text: `${manifest.join("\n")}\n` },
  ];
}

/**
 * A project with dates, in phases of ten work packages of ten tasks. Each of 50 people has two weeks of leave a year.
 * 2,000 tasks take about three years.
 * @param {number} count A multiple of 100.
 */
export function project(count) {
  const people = range(count).map((task) => 1 + scatter(task, 5, 50));
  const away = range(150).flatMap((at) => {
    const month = `${2027 + (at % 3)}-${String(2 + scatter(at, 1, 10)).padStart(2, "0")}`;
    const person = 1 + Math.floor(at / 3);
    return people.includes(person) ? [`# away: Role ${person}=${month}-08..${month}-21`] : [];
  });
  const rows = range(count).flatMap((task) => {
    const before = task % 10 > 0 ? [task - 1 - scatter(task, 2, Math.min(3, task % 10))] : [];
    const needs = task >= 200 && task % 10 === 0 ? [task - 101 - scatter(task, 3, 99)] : before;
    const [days, person] = [2 + scatter(task, 4, 18), people[task]];
    return [
      ...(task % 100 === 0 ? [`p${task},Phase ${task / 100 + 1},1,,,`] : []),
      ...(task % 10 === 0 ? [`w${task},Work package ${task / 10 + 1},2,,,`] : []),
      `t${task},Task ${task + 1},3,${days} days,${needs.map((other) => `t${other}`).join()},Role ${person}`,
    ];
  });
  return lines(
    "# Topolane project",
    "# start: 2027-01-04",
    range(3).map((year) => `# holiday: ${2027 + year}-12-24..${2027 + year}-12-31`),
    away,
    "ID,Task Name,Outline Level,Duration,Predecessors,Resource Names",
    rows,
  );
}
