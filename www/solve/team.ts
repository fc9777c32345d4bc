// Workers that search side by side and exchange their best answers.

import type { Answer, Goal, Options, Progress } from "../../pkg/core.js";
import { CoreWorker } from "../core/client.ts";
import { about } from "../state/catalogue.ts";
import type { Work } from "../state/work.ts";

const SLICE_MS = 80;
/** The share of the budget between two exchanges. Exchanging more often makes the workers search alike. */
const EXCHANGE_EVERY = 0.125;
const MIN_WORKERS = 2;
const MAX_WORKERS = 6;
/** Every worker holds its own copy of the input, so a longer one gets the smallest team. */
const MAX_CHARACTERS_FOR_FULL_TEAM = 16 << 20;

/** By how much `value` beats `other`; negative if it is worse. */
function lead(goal: Goal, value = 0, other = 0): number {
  return goal === "maximize" ? value - other : other - value;
}

/** The better answer, and on a tie the first, with the tighter of the two bounds. */
export function better(goal: Goal, held: Answer, offered: Answer): Answer {
  const best = lead(goal, offered.objective, held.objective) > 0 ? offered : held;
  const isTighter = held.bound === undefined || lead(goal, held.bound, offered.bound ?? held.bound) > 0;
  const bound = isTighter ? offered.bound : held.bound;
  if (bound === best.bound) return best;
  return { ...best, bound, status: bound === best.objective ? "optimal" : best.status };
}

export interface TeamListener {
  onAnswer: (best: Answer) => void;
  onProgress: (iterations: number) => void;
}

export class Team {
  readonly #source: Work;
  readonly #listener: TeamListener;
  readonly #workers: CoreWorker[];
  /** The latest progress of each worker that has begun to search. */
  readonly #progress = new Map<CoreWorker, Progress>();
  #best: Answer | undefined;
  #stopping = false;

  constructor(source: Work, listener: TeamListener) {
    const spare = source.input.length > MAX_CHARACTERS_FOR_FULL_TEAM ? 0 : navigator.hardwareConcurrency - 1;
    const length = Math.min(MAX_WORKERS, Math.max(MIN_WORKERS, spare || 0));
    this.#source = source;
    this.#listener = listener;
    this.#workers = Array.from({ length }, () => new CoreWorker());
  }

  get size(): number {
    return this.#workers.length;
  }

  /** Searches until the budget ends, an answer is proven optimal, or `stop` is called. */
  async run(budgetMs: number, options: Options): Promise<void> {
    const deadline = performance.now() + budgetMs;
    const search = (worker: CoreWorker, index: number) =>
      this.#search(worker, index, deadline, options).catch((fault) => {
        if (fault.kind !== "cancelled") throw fault;
      });
    await Promise.all(this.#workers.map(search)).finally(() => this.cancel());
  }

  /** Has every worker hand in its best. One that is still reading the input has none. */
  stop(): void {
    this.#stopping = true;
    for (const worker of this.#workers) if (!this.#progress.has(worker)) worker.end();
  }

  cancel(): void {
    this.#stopping = true;
    for (const worker of this.#workers) worker.end();
  }

  async #search(worker: CoreWorker, index: number, deadline: number, options: Options): Promise<void> {
    const { problem, input, settings } = this.#source;
    await worker.call("open", problem, input, settings);
    await worker.call(
      "startSearch",
      { ...options, timeLimitMs: Math.max(0, deadline - performance.now()) },
      index,
    );
    // A second slice is always queued, so that the worker does not idle while the page draws.
    const queue = () => {
      const slice = worker.call("advance", SLICE_MS);
      slice.catch(() => {});
      return slice;
    };
    let nextExchange = EXCHANGE_EVERY;
    for (let slice = queue(), running = true; running && !this.#stopping; ) {
      const following = queue();
      const { progress, answer } = await slice;
      slice = following;
      running = progress.running;
      this.#hear(worker, progress, answer);
      if (running && progress.used >= nextExchange) {
        nextExchange = progress.used + EXCHANGE_EVERY;
        await this.#share(worker, progress);
      }
    }
    this.#take(await worker.call("answer"));
  }

  #hear(worker: CoreWorker, progress: Progress, answer: Answer | undefined): void {
    this.#progress.set(worker, progress);
    if (answer) this.#take(answer);
    if (progress.optimal) this.stop();
    this.#listener.onProgress(
      [...this.#progress.values()].reduce((sum, { iterations }) => sum + iterations, 0),
    );
  }

  #take(answer: Answer): void {
    const best = this.#best ? better(about(this.#source.problem).goal, this.#best, answer) : answer;
    if (best === this.#best) return;
    this.#best = best;
    this.#listener.onAnswer(best);
  }

  async #share(worker: CoreWorker, { objective }: Progress): Promise<void> {
    const best = this.#best;
    if (best && lead(about(this.#source.problem).goal, best.objective, objective) > 0)
      await worker.call("offer", best.output);
  }
}
