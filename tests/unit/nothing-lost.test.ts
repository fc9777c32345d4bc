// Seeded random sequences of what people do in several tabs. After each step, nothing may have been lost.

import { expect, test } from "vitest";
import { encodeLink, encodeScenario, generate, type Scenario } from "../../pkg/core.js";
import { FakeStorage } from "./fake-browser.ts";
import { Tab } from "./tabs.ts";

const SEEDS = Number(process.env.TOPOLANE_SEEDS ?? 6);
const STEPS = 40;
const MAX_TABS = 3;

/** Their searches keep finding better answers. The second is too long for local storage. */
const HARD = generate("assign", { seed: 1, size: 40 });
const INPUTS = [HARD, HARD + " ".repeat(21_000), "1\n3\n2\nA 3\nB 2\nC 4 A B\n", "a,4\nb,2\nc,3,a b\n"];
const LESSON = { title: "Machines", steps: [1, 2].map((machines) => ({ text: "", machines })) };
const SCENARIOS: Scenario[] = [
  {
    problem: "plan",
    input: "x,4\ny,2\n",
    lesson: LESSON,
    settings: { machines: 2 },
    challenge: { target: 4 },
  },
  { problem: "install", input: "1\n1\n1\nZ 5\n" },
];

/** The minimal standard generator of Park and Miller. */
function randomOf(seed: number) {
  let state = seed * 7919 + 1;
  return <T>(choices: readonly T[]): T => {
    state = (state * 48_271) % 2_147_483_647;
    return choices[state % choices.length] as T;
  };
}

/** All that the tab shows, as it would come through storage. */
function shownBy(tab: Tab) {
  const { id: _, ...work } = tab.page.work.value;
  // A tab that has no program of its own shows the newest after a reload.
  const hasProgram = [tab.page.editedPrograms, tab.page.linkedPrograms].some(
    ({ value }) => value[work.problem],
  );
  const program = hasProgram && tab.now((page) => page.shownProgram(work.problem).code);
  return JSON.parse(JSON.stringify({ ...work, pasted: undefined, view: tab.page.view.value, program }));
}

const textsOf = ({ problem, input, expected }: { problem: string; input: string; expected: string }) =>
  JSON.stringify([problem, input, expected]);

class Session {
  readonly local = new FakeStorage();
  readonly tabs: Tab[] = [];
  readonly scenarios = [...SCENARIOS];
  /** The best value that was shown for each input. */
  readonly best = new Map<string, number>();
  /** What each entry of a history showed when it was left. */
  readonly left = new WeakMap<object, string>();
  readonly pick: ReturnType<typeof randomOf>;
  edits = 0;

  constructor(seed: number) {
    this.pick = randomOf(seed);
  }

  async add(opening: Promise<Tab>): Promise<void> {
    this.tabs.push(await opening);
    const [oldest] = this.tabs;
    if (oldest && this.tabs.length > MAX_TABS)
      await this.leaving(oldest, async () => this.tabs.shift()?.close());
  }

  /** The user's own work is among the drafts after it is left. */
  async leaving(tab: Tab, leave: () => Promise<unknown>): Promise<void> {
    const before = tab.page.work.value;
    await leave();
    if (!before.own) return;
    const drafts = await tab.now((page) =>
      Promise.all(page.ownDrafts(before.problem).map((draft) => page.loadDraft(before.problem, draft))),
    );
    const isStillOpen = this.tabs.includes(tab) && tab.page.work.value.id === before.id;
    if (!isStillOpen) expect(drafts.map((draft) => draft && textsOf(draft))).toContain(textsOf(before));
  }

  async reload(tab: Tab): Promise<void> {
    const [before, value] = [shownBy(tab), tab.objective];
    await tab.reload();
    expect(shownBy(tab)).toEqual(before);
    if (value !== undefined) expect(tab.objective).toBeLessThanOrEqual(value);
  }

  async travel(tab: Tab, steps: number): Promise<void> {
    if (!tab.entries[tab.at + steps]) return;
    this.left.set(tab.entry, tab.page.work.value.id);
    await this.leaving(tab, () => tab.go(steps));
    if (this.left.has(tab.entry)) expect(tab.page.work.value.id).toBe(this.left.get(tab.entry));
  }

  /** Without an answer of its own, work shows the best that any tab has seen. */
  expectBest(tab: Tab, isJustOpened: boolean): void {
    const { work, fingerprintOf } = tab.page;
    const [key, value] = [fingerprintOf(work.value), tab.objective];
    if (value === undefined) return;
    const best = this.best.get(key) ?? value;
    if (isJustOpened && work.value.answer === undefined) expect(value).toBeLessThanOrEqual(best);
    this.best.set(key, Math.min(best, value));
  }

  steps(tab: Tab): Record<string, () => Promise<unknown>> {
    const { pick, local } = this;
    const link = (program?: { code: string }) => encodeLink({ ...pick(this.scenarios), program });
    const { problem, input, lesson } = tab.page.work.value;
    const type = () => tab.page.editText("expected", `${++this.edits} 1\n`, false);
    return {
      paste: () => this.leaving(tab, () => tab.paste(pick(INPUTS))),
      sample: () => this.leaving(tab, () => tab.act((page) => page.openSample())),
      file: () => this.leaving(tab, () => tab.drop({ "sent.json": encodeScenario(pick(this.scenarios)) })),
      pick: () =>
        this.leaving(tab, () => tab.act((page) => page.pickProblem(pick(["assign", "plan"] as const)))),
      link: () => {
        this.left.set(tab.entry, tab.page.work.value.id);
        return this.leaving(tab, () => tab.follow(link()));
      },
      back: () => this.travel(tab, -1),
      forward: () => this.travel(tab, 1),
      edit: () => tab.act((page) => page.editText("input", `${input}\n`, false)),
      output: () => tab.act(type),
      machines: () => tab.act((page) => page.setMachines(0, pick([2, 3]))),
      undo: () => tab.act((page) => page.undo()),
      look: () =>
        tab.act((page) => (problem === "install" ? page.askQuestion(0) : page.startEditing("theirs"))),
      step: () => tab.act((page) => lesson && page.goToStep(pick([0, 1]))),
      search: () => tab.act((page) => problem === "assign" && page.keepGoing()),
      program: async () => {
        const code = `print(${++this.edits})`;
        const saved = tab.now((page) => page.savedProgram(problem).code);
        const seen = tab.now((page) => page.ownProgram(problem).code);
        await tab.act((page) => page.editProgram(problem, code, false));
        const kept = tab.now((page) => page.otherPrograms(problem).map((program) => program.code));
        if (saved !== seen) expect(kept).toContain(saved);
      },
      share: async () => {
        const scenario = tab.now((page) => page.captureScenario());
        this.scenarios.push(scenario);
        await tab.act((page) => page.makeLink(pick([scenario, { ...scenario, challenge: { target: 1 } }])));
      },
      reload: () => this.reload(tab),
      "edit and reload at once": () => {
        tab.now(type);
        return this.reload(tab);
      },
      "new tab": () => this.add(Tab.open({ local })),
      "link in a new tab": () => this.add(Tab.open({ local, link: link({ code: "print('sent')" }) })),
      duplicate: () => this.add(tab.duplicate()),
    };
  }
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))("nothing is lost with seed %i", async (seed) => {
  const session = new Session(seed);
  await session.add(Tab.open({ local: session.local }));
  const log: string[] = [];
  let tab = session.tabs[0] as Tab;
  try {
    for (let step = 0; step < STEPS; step++) {
      const next = session.pick([...session.tabs, ...session.tabs.filter((each) => each === tab)]);
      if (next !== tab)
        for (const each of [tab, next]) if (session.tabs.includes(each)) each.fire("visibilitychange");
      tab = next;
      const [name, run] = session.pick(Object.entries(session.steps(tab)));
      log.push(`${session.tabs.indexOf(tab)}: ${name}`);
      const before = tab.page.solved()?.summary;
      await run();
      session.expectBest(tab, tab.page.solved()?.summary !== before);
    }
    for (const each of session.tabs) await session.reload(each);
  } catch (thrown) {
    throw new Error(`After ${log.join(", ")}`, { cause: thrown });
  } finally {
    for (const each of session.tabs) each.close();
  }
});
