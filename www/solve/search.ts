// The search for a better answer: its budget, its progress, and the ways to start and stop it.

import type { Answer } from "../../pkg/core.js";
import { desk } from "../core/client.ts";
import { isFatal, toFault } from "../core/fault.ts";
import { about } from "../state/catalogue.ts";
import { dismiss, notify } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { work } from "../state/work.ts";
import { preference } from "../storage/preferences.ts";
import { quarantine } from "./quarantine.ts";
import { solution, solved } from "./solution.ts";
import { better, Team } from "./team.ts";

export const BUDGETS = [1, 5, 15, 60, 300];
export const budgetSeconds = preference<number>("budget", 5);

export interface SearchState {
  running: boolean;
  workers: number;
  /** The time and the steps of all the rounds on this input. */
  seconds: number;
  iterations: number;
  /** The share of this round's budget that is used. */
  used: number;
  history: readonly { seconds: number; value: number }[];
}

const IDLE: SearchState = { running: false, workers: 0, seconds: 0, iterations: 0, used: 0, history: [] };

export const search = new Store<SearchState>(IDLE);

let team: Team | undefined;
/** Seeds each round on an input differently. */
let round = 0;

function record(seconds: number, { objective }: Answer): void {
  const { history } = search.value;
  if (objective !== undefined && objective !== history.at(-1)?.value)
    search.patch({ history: [...history, { seconds, value: objective }] });
}

/** Resolves to the best answer of this round, which need not beat the one that is shown. */
async function runRound(from?: string): Promise<Answer | undefined> {
  const start = solved();
  if (!start || team) return undefined;
  const { source } = start;
  const [before, budgetMs] = [search.value, budgetSeconds.value * 1000];
  let began = 0;
  const seconds = () => before.seconds + (performance.now() - began) / 1000;
  let found: Answer | undefined;
  const own: Team = new Team(source, {
    onAnswer(answer) {
      const current = solved();
      if (team !== own || !current) return;
      found = answer;
      const best = better(about(source.problem).goal, current.answer, answer);
      record(seconds(), best);
      if (best !== current.answer) solution.set({ ...current, answer: best });
    },
    onProgress(iterations) {
      const used = Math.min(1, (performance.now() - began) / budgetMs);
      if (team === own)
        search.patch({ seconds: seconds(), iterations: before.iterations + iterations, used });
    },
  });
  team = own;
  dismiss("search");
  search.patch({ running: true, workers: own.size, used: 0 });
  record(before.seconds, start.answer);
  // The first picture is asked for in a microtask, and gets the cores before the team does.
  await Promise.resolve();
  await desk.idle();
  if (team !== own) return undefined;
  began = performance.now();
  await own.run(budgetMs, { seed: round++, from }).catch((thrown) => {
    const fault = toFault(thrown);
    if (isFatal(fault)) quarantine(source);
    const text = `The search failed (${fault.reason}). The best answer so far is kept.`;
    notify({ topic: "search", tone: "bad", text });
  });
  if (team !== own) return undefined;
  team = undefined;
  search.patch({ running: false, seconds: seconds() });
  return found;
}

export function searchAfresh(): void {
  if (solved()?.answer.status === "feasible") void runRound();
}

export function keepGoing(): void {
  void runRound(solved()?.answer.output);
}

/** Searches from the expected output, whose value is `theirs`. */
export async function improveExpected(theirs: number): Promise<void> {
  const found = await runRound(work.value.expected);
  const current = solved();
  if (found?.objective === undefined || !current) return;
  const { objective } = about(current.source.problem);
  const gain =
    found.objective === theirs
      ? `The search did not improve the expected output's ${objective} of ${theirs}.`
      : `Improved the expected output's ${objective} from ${theirs} to ${found.objective}.`;
  const kept =
    found.objective === current.answer.objective ? "" : " Our earlier answer is better, and stays.";
  notify({ topic: "search", tone: "info", text: gain + kept });
}

export function stopSearch(): void {
  team?.stop();
}

export function cancelSearch(): void {
  team?.cancel();
  team = undefined;
  round = 0;
  search.set(IDLE);
}
