// The module under test: pkg/, or the folder that TOPOLANE_PKG names.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/lib/run.js";

const urlOf = (name) => pathToFileURL(resolve(root, process.env.TOPOLANE_PKG ?? "pkg", name));

export const ENTRY = urlOf("topolane.js");
export const topolane = await import(ENTRY);
export const core = await import(urlOf("core.js"));

export const PROBLEMS = core.problems().map((entry) => entry.name);

export function solve(problem, input, options) {
  return topolane[`solve${problem[0].toUpperCase()}${problem.slice(1)}`](input, options);
}
