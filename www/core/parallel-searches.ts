// Parallel searches: one search a worker, each with its own seed. They exchange their best answers as they go.

import type { Answer, Goal, Options, Problem, Progress, Settings } from "../../pkg/core.js";
import { beats, better } from "./answers.ts";
import { CoreWorker } from "./client.ts";

const SLICE_MS = 80;
/** The share of the budget between two exchanges. Exchanging more often makes the workers search alike. */
const EXCHANGE_EVERY = 0.125;
/** Reading the input counts against the budget, but leaves the search at least this long. */
const MIN_SEARCH_MS = 500;
const MIN_WORKERS = 2;
const MAX_WORKERS = 6;
/** Every worker holds its own copy of the input, so a longer one gets the fewest workers. */
const MAX_CHARACTERS_FOR_ALL_WORKERS = 16 << 20;

export interface SearchInput {
  problem: Problem;
  input: string;
  settings: Settings;
}

export interface SearchListener {
  onAnswer: (best: Answer) => void;
  onProgress: (iterations: number) => void;
}

export class ParallelSearches {
  readonly #source: SearchInput;
  readonly #goal: Goal;
  readonly #listener: SearchListener;
  readonly #workers: CoreWorker[];
  /** The latest progress of each worker that has begun to search. */
  readonly #progress = new Map<CoreWorker, Progress>();
  #best: Answer | undefined;
  #stopping = false;

  constructor(source: SearchInput, goal: Goal, listener: SearchListener) {
    const spare =
      source.input.length > MAX_CHARACTERS_FOR_ALL_WORKERS ? 0 : navigator.hardwareConcurrency - 1;
    const length = Math.min(MAX_WORKERS, Math.max(MIN_WORKERS, spare || 0));
    this.#source = source;
    this.#goal = goal;
    this.#listener = listener;
    this.#workers = Array.from({ length }, () => new CoreWorker());
  }

  get size(): number {
    return this.#workers.length;
  }

  /** Searches until the budget ends, an answer is proven optimal, or `stop` is called. */
  async run(budgetMs: number, options: Options): Promise<void> {
    const search = (worker: CoreWorker, index: number) =>
      this.#search(worker, index, budgetMs, options).catch((fault) => {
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

  async #search(worker: CoreWorker, index: number, budgetMs: number, options: Options): Promise<void> {
    const deadline = performance.now() + budgetMs;
    const { problem, input, settings } = this.#source;
    await worker.call("open", problem, input, settings);
    await worker.call(
      "startSearch",
      { ...options, timeLimitMs: Math.max(Math.min(MIN_SEARCH_MS, budgetMs), deadline - performance.now()) },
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
      this.#onSlice(worker, progress, answer);
      if (running && progress.used >= nextExchange) {
        nextExchange = progress.used + EXCHANGE_EVERY;
        await this.#offerBest(worker, progress);
      }
    }
    // A worker may end without any schedule.
    if (this.#progress.get(worker)?.objective !== undefined) this.#keepIfBetter(await worker.call("answer"));
  }

  #onSlice(worker: CoreWorker, progress: Progress, answer: Answer | undefined): void {
    this.#progress.set(worker, progress);
    if (answer) this.#keepIfBetter(answer);
    if (progress.optimal) this.stop();
    this.#listener.onProgress(
      [...this.#progress.values()].reduce((sum, { iterations }) => sum + iterations, 0),
    );
  }

  #keepIfBetter(answer: Answer): void {
    const best = this.#best ? better(this.#goal, this.#best, answer) : answer;
    if (best === this.#best) return;
    this.#best = best;
    this.#listener.onAnswer(best);
  }

  async #offerBest(worker: CoreWorker, progress: Progress): Promise<void> {
    const best = this.#best;
    if (best && (progress.objective === undefined || beats(this.#goal, best, progress)))
      await worker.call("offer", best.output);
  }
}
