// What the tests of www/runners share: the address of its page, and programs started in it.

import { test as base, expect } from "@playwright/test";

export { expect };

/** setup.js serves it. */
export const RUNNER_PAGE = process.env.TOPOLANE_RUNNER_PAGE;

/** Generous, so that only a program that never ends meets it. */
const TIME_LIMIT_MS = 60_000;

/** Starts a program. Gives its fields with `run` and `stop`, or the fields of the error. */
export async function startIn(page, source, options = {}) {
  const handle = await page.evaluateHandle(
    async ([source, options]) => {
      const controller = new AbortController();
      const progress = [];
      const onProgress = (each) => progress.push(each);
      try {
        const program = await runners.startProgram(source, {
          ...options,
          onProgress,
          signal: controller.signal,
        });
        const { label, notes, warnings } = program;
        return { program, controller, fields: { label, notes, warnings, progress } };
      } catch ({ code, message, diagnostics }) {
        return { controller, fields: { error: { code, message, diagnostics } } };
      }
    },
    [source, options],
  );
  const fields = await handle.evaluate(({ fields }) => fields);
  const runner =
    (name) =>
    (input = "", limitMs = TIME_LIMIT_MS) => {
      expect(fields.error).toBeUndefined();
      return handle.evaluate(
        ({ program }, [name, ...args]) => program[name](...args),
        [name, input, limitMs],
      );
    };
  return {
    ...fields,
    run: runner("run"),
    runUnchecked: runner("runUnchecked"),
    stop: () => handle.evaluate(({ controller }) => controller.abort()),
  };
}

export const test = base.extend({
  /** One page for all the tests, so that each toolchain is fetched and compiled once. */
  runnerPage: [
    async ({ browser }, use) => {
      const page = await browser.newPage();
      await page.goto(RUNNER_PAGE);
      await use(page);
      await page.close();
    },
    { scope: "worker" },
  ],
  start: async ({ runnerPage }, use) => {
    const started = [];
    await use(async (source, options) => {
      started.push(await startIn(runnerPage, source, options));
      return started.at(-1);
    });
    for (const program of started) await program.stop();
  },
});

export const printed = (stdout) => ({ ending: "ok", stdout });
export const codesOf = (notes) => notes.map(({ code }) => code).sort();

/**
 * `program` answers the input "ok" with that word, and misbehaves as its other inputs say.
 * After each limit the next run must work.
 */
export async function expectLimits(program, endings) {
  for (const [input, ending] of Object.entries(endings)) {
    const result = await program.run(input, ending === "time" ? 500 : undefined);
    expect(result.ending, `${input}: ${result.message}`).toBe(ending);
    expect(await program.run("ok")).toMatchObject(printed("ok\n"));
  }
}
