// The module under test: pkg/, or the folder that TOPOLANE_PKG names.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/lib/run.js";

const load = (name) => import(pathToFileURL(resolve(root, process.env.TOPOLANE_PKG ?? "pkg", name)));

export const topolane = await load("topolane.js");
export const core = await load("core.js");

export const PROBLEMS = core.problems().map((entry) => entry.name);

export function solve(problem, input, options) {
  return topolane[`solve${problem[0].toUpperCase()}${problem.slice(1)}`](input, options);
}
