// Starts the stress test's stores and actions in a fresh tab, with the real core and a function as the program.

import { vi } from "vitest";
import type { Problem } from "../../pkg/core.js";
import type { Program, RunResult } from "../../www/runners/index.ts";
import { type FakeStorage, openTab } from "./fake-browser.ts";

/** Every program that is started answers with `answer`, whatever its code. It times out where that gives null. */
export async function startStressPage(
  problem: Problem,
  { local, answer = () => "" }: { local?: FakeStorage; answer?: (input: string) => string | null } = {},
) {
  openTab(local);
  vi.doMock("../../www/actions/reveal.ts", () => ({ revealResults() {} }));
  const givenInputs: string[] = [];
  const givenLimitsMs: number[] = [];
  const run = async (input: string, limitMs: number): Promise<RunResult> => {
    givenInputs.push(input);
    givenLimitsMs.push(limitMs);
    const stdout = answer(input);
    const quiet = { message: "", stderr: "", notes: [] };
    if (stdout === null) return { ...quiet, ending: "time", stdout: "", timeMs: limitMs };
    return { ...quiet, ending: "ok", stdout, timeMs: 1 };
  };
  vi.doMock("../../www/runners/javascript/start.ts", () => ({
    startJavaScript: async (): Promise<Program> => ({ label: "JavaScript", warnings: [], notes: [], run }),
  }));
  const page = {
    ...(await import("../../www/actions/catalogue.ts")),
    ...(await import("../../www/actions/open.ts")),
    ...(await import("../../www/actions/open-link.ts")),
    ...(await import("../../www/actions/stress/files.ts")),
    ...(await import("../../www/actions/stress/options.ts")),
    ...(await import("../../www/actions/stress/programs.ts")),
    ...(await import("../../www/actions/stress/stress-test.ts")),
    ...(await import("../../www/actions/stress/test-pack.ts")),
    ...(await import("../../www/state/catalogue.ts")),
    ...(await import("../../www/state/scenario.ts")),
    ...(await import("../../www/state/stress/options.ts")),
    ...(await import("../../www/state/stress/programs.ts")),
    ...(await import("../../www/state/stress/run.ts")),
    ...(await import("../../www/state/stress/saved-inputs.ts")),
    ...(await import("../../www/state/stress/shared-program.ts")),
    ...(await import("../../www/state/stress/test-pack.ts")),
    ...(await import("../../www/state/view.ts")),
    ...(await import("../../www/state/work.ts")),
  };
  await page.loadCatalogue();
  page.show(await page.resume(problem));
  return { ...page, givenInputs, givenLimitsMs };
}
