// Actions and stores together with the real core: from an edit to a solution and a drawing.

import { assert, expect, test, vi } from "vitest";
import { FakeStorage, openTab } from "./fake-browser.ts";

/** Takes 7 minutes on its 2 machines, 9 on one. */
const INSTALL = "1\n3\n2\nA 3\nB 2\nC 4 A B\n";
const DEPEND = "1\nDEPEND a b\nINSTALL a\nEND\n";

const until = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** Starts the page as main.tsx does, without its components. */
async function startPage(local?: FakeStorage) {
  openTab(local);
  const page = {
    ...(await import("../../www/actions/catalogue.ts")),
    ...(await import("../../www/actions/crash-guard.ts")),
    ...(await import("../../www/actions/draw.ts")),
    ...(await import("../../www/actions/edit.ts")),
    ...(await import("../../www/actions/open.ts")),
    ...(await import("../../www/actions/select.ts")),
    ...(await import("../../www/actions/solve.ts")),
    ...(await import("../../www/actions/what-if.ts")),
    ...(await import("../../www/core/client.ts")),
    ...(await import("../../www/state/drawing.ts")),
    ...(await import("../../www/state/notices.ts")),
    ...(await import("../../www/state/solution.ts")),
    ...(await import("../../www/state/view.ts")),
    ...(await import("../../www/state/work.ts")),
  };
  await page.loadCatalogue();
  page.solveOnChange();
  page.drawOnChange();
  page.show(await page.resume());
  return {
    ...page,
    paste: (input: string) => page.editText("input", input, true),
    /** Waits until the open input is solved with this output, and that solution is drawn. */
    drawn: (output: string) =>
      until(() => {
        expect(page.solved()?.answer.output).toBe(output);
        expect(page.drawing.value?.solved).toBe(page.solved());
      }),
  };
}

test("of two quick pastes only the last is solved", async () => {
  const { paste, drawn, solution } = await startPage();
  const outputs: string[] = [];
  solution.listen((now) => now.status === "solved" && outputs.push(now.answer.output));
  paste("1\n1\n1\nZ 5\n");
  paste(INSTALL);
  await drawn("1 7\n");
  expect(outputs).toEqual(["1 7\n"]);
});

test("another problem's input switches the problem, and Undo brings back what was open", async () => {
  const { paste, drawn, work, notices } = await startPage();
  paste(INSTALL);
  await drawn("1 7\n");
  paste(DEPEND);
  await until(() => expect(work.value.problem).toBe("depend"));
  notices.value[0]?.actions?.[0]?.run();
  expect(work.value).toMatchObject({ problem: "install", input: INSTALL });
  await drawn("1 7\n");
});

test("swapped boxes are known by the error's code", async () => {
  const { paste, editText, solution, swapBoxes, drawn } = await startPage();
  paste("1 7\n");
  editText("expected", INSTALL, true);
  await until(() => expect(solution.value).toMatchObject({ fault: { code: "swapped" } }));
  swapBoxes();
  await drawn("1 7\n");
});

test("swapped boxes are known when the second is filled while the first is being read", async () => {
  const { paste, editText, solution, mainWorker } = await startPage();
  const send = mainWorker.call;
  vi.spyOn(mainWorker, "call").mockImplementation((...call) => {
    if (call[0] === "open") editText("expected", INSTALL, true);
    return Reflect.apply(send, mainWorker, call);
  });
  paste("1 7\n");
  await until(() => expect(solution.value.status).toBe("failed"));
  expect(solution.value).toMatchObject({ fault: { code: "swapped" } });
});

test("quick changes of the machine count all apply, in their order", async () => {
  const { paste, drawn, setMachines, work } = await startPage();
  paste(INSTALL);
  await Promise.all([3, 4, 1].map((count) => setMachines(0, count)));
  expect(work.value.input).toBe(INSTALL.replace("3\n2", "3\n1"));
  await drawn("1 9\n");
});

test("a line in another case is selected once that case is drawn", async () => {
  const { paste, drawn, selectLine, view } = await startPage();
  paste("2\n1\n1\nA 1\n1\n1\nB 2\n");
  await drawn("1 1\n2 2\n");
  selectLine("input", 7);
  await until(() => expect(view.value).toMatchObject({ caseIndex: 1, picked: { name: "B" } }));
});

test("a selection follows its task's name when the tasks are renumbered", async () => {
  const { paste, drawn, drawing, resolveSelection } = await startPage();
  paste(INSTALL);
  await drawn("1 7\n");
  assert(drawing.value);
  expect(resolveSelection(drawing.value, { name: "C", task: 0 })).toEqual({ task: 2 });
  expect(resolveSelection(drawing.value, { name: "gone", task: 0 })).toBeUndefined();
});

test("an input whose run never ended is blocked after a reload, until the user asks", async () => {
  const local = new FakeStorage();
  const before = await startPage(local);
  await before.drawn("1 24\n");
  before.beginRun(before.newWork("install", { input: INSTALL }));
  const { paste, solution, runAgain, drawn } = await startPage(local);
  paste(INSTALL);
  expect(solution.value.status).toBe("blocked");
  runAgain();
  await drawn("1 7\n");
});
