import type { InitInput, SyncInitInput } from "./core.js";

export type {
  Answer,
  CaseVerdict,
  Change,
  Diagnostic,
  Dialect,
  Difference,
  Finding,
  Group,
  Options,
  Problem,
  Report,
  RunComparison,
  Status,
  TopolaneError,
  Verdict,
  Violation,
} from "./core.js";
export {
  check,
  extract,
  generate,
  report,
  solveAssign,
  solveCompile,
  solveDepend,
  solveInstall,
  solvePartition,
  solvePlan,
} from "./core.js";

/** Loads the module from its bytes. */
export function initSync(options: { module: SyncInitInput }): unknown;

/** Loads the module, by default from beside this file. Node.js needs no call, and one does no harm. */
export default function init(options?: { module_or_path: InitInput | Promise<InitInput> }): Promise<unknown>;
