// Converts between the stress test's options and a scenario's controls, which are named after the flags.

import type { Problem, Scenario } from "../../../pkg/core.js";
import { definedOnly } from "../../lib/defined.ts";
import { about, controlsOf } from "../catalogue.ts";
import { DIALECTS, MAX_COUNT, optionsOf, type TestOptions } from "./options.ts";

const PREFIX = "stress.";

/** Options that are at their defaults are left out. */
export function controlsOfTestOptions(problem: Problem): Record<string, string> {
  const options = optionsOf(problem);
  const { seed, size, shape, runs } = options;
  const values = {
    seed,
    size,
    shape,
    runs,
    dialect: options.dialect ?? options.detectedDialect,
    timeout: options.timeLimitSeconds,
    memory: options.memoryMb,
    strict: options.strict ? "on" : undefined,
    "keep-going": options.keepGoing ? "on" : undefined,
    checks: options.unchecked ? "off" : undefined,
  };
  return Object.fromEntries(
    Object.entries(definedOnly(values)).map(([name, value]) => [PREFIX + name, String(value)]),
  );
}

/** A value that is no fitting number, or no name of the core's, is ignored. */
export function testOptionsOf({ problem, controls = {} }: Scenario): TestOptions {
  const text = (name: string) => controls[PREFIX + name];
  const number = (name: string, fits: (value: number) => boolean) => {
    const value = Number(text(name) || Number.NaN);
    return fits(value) ? value : undefined;
  };
  const isCount = (value: number) => Number.isInteger(value) && value > 0 && value <= MAX_COUNT;
  return definedOnly({
    seed: number("seed", (value) => Number.isSafeInteger(value) && value >= 0),
    size: number("size", isCount),
    shape: about(problem).shapes.find((shape) => shape === text("shape")),
    runs: number("runs", isCount),
    dialect: controlsOf(problem).dialect && DIALECTS.find((dialect) => dialect === text("dialect")),
    timeLimitSeconds: number("timeout", (value) => Number.isFinite(value) && value > 0),
    memoryMb: number("memory", isCount),
    strict: text("strict") === "on" || undefined,
    keepGoing: text("keep-going") === "on" || undefined,
    unchecked: text("checks") === "off" || undefined,
  });
}
