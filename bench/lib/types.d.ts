// What the parts of the benchmark hand each other.

/** The settings of one run of the benchmark. */
export interface Bench {
  data: string;
  /** The path of the native command. */
  command: string;
  seeds: number;
  chromiumSeeds: number;
  jobs: number;
  timeScale: number;
}

export interface Job {
  problem: string;
  file: string;
  seconds?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  machines?: number;
  delays?: boolean;
  /** Each is `NAME=AMOUNT`. */
  capacities?: string[];
}

export interface Result {
  output: string;
  objective: number;
  bound: number;
  iterations: number;
  seconds: number;
  /** The peak memory, natively on Linux. */
  mebibytes?: number;
}

export type Solve = (job: Job) => Promise<Result>;

/** The results of one seed on one platform, one for each job. */
export interface Column {
  name: string;
  results: Result[];
}

export interface Table {
  title: string;
  columns: string[];
  rows: (string | number)[][];
}

/** The tasks that a task depends on. */
export type Needs = (task: number) => number[];
