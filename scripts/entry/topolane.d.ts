import type { InitInput, SyncInitInput } from "./core.js";

export type {
  Answer,
  CaseVerdict,
  Change,
  Demand as ModelDemand,
  Diagnostic,
  Dialect,
  Difference,
  Finding,
  Group,
  InputFormat,
  Link as ModelLink,
  Mode as ModelMode,
  Model,
  Objective,
  Options,
  Problem,
  Report,
  Resource as ModelResource,
  Rule,
  RunComparison,
  ScheduleRow,
  Status,
  Task as ModelTask,
  TimeUnit,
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
