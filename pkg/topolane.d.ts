import type { InitInput, SyncInitInput } from "./core.js";

export type {
  Answer,
  CaseVerdict,
  Chance,
  Change,
  Demand as ModelDemand,
  Diagnostic,
  Dialect,
  Difference,
  Finding,
  Group,
  InputFormat,
  Job as ModelJob,
  Link as ModelLink,
  Mode as ModelMode,
  Model,
  Objective,
  Options,
  Problem,
  Remark,
  Report,
  Resource as ModelResource,
  Risk,
  RiskDates,
  Rule,
  RunComparison,
  ScheduleRow,
  SetupTime as ModelSetupTime,
  Status,
  Task as ModelTask,
  TimeUnit,
  TopolaneError,
  Verdict,
  Violation,
  Weights as ModelObjective,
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

/** Loads the readers of project files, by default from beside this file. Node.js needs no call, and one does no harm. */
export function loadReaders(options?: { module_or_path: InitInput | Promise<InitInput> }): Promise<void>;
