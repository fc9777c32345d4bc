// The file formats, roles of columns and units of `plan`, by the names that the core has for them.

export const FORMATS: ReadonlyMap<string, string> = new Map([
  ["table", "Table"],
  ["dot", "DOT"],
  ["model", "JSON model"],
  ["pyjobshop", "PyJobShop"],
  ["wfformat", "WfFormat"],
  ["jobshop", "Job shop"],
  ["openshop", "Open shop"],
  ["flexible", "Flexible job shop"],
  ["psplib", "PSPLIB"],
  ["patterson", "Patterson"],
  ["stg", "STG"],
]);

export const ROLE_LABELS: ReadonlyMap<string, string> = new Map([
  ["task", "Task"],
  ["id", "Id"],
  ["duration", "Duration"],
  ["depends_on", "Depends on"],
  ["successors", "Needed by"],
  ["start", "Start"],
  ["end", "End"],
  ["optimistic", "Optimistic time"],
  ["likely", "Most likely time"],
  ["pessimistic", "Pessimistic time"],
  ["level", "Outline level"],
  ["outline", "Outline number"],
  ["parent", "Parent (summary task)"],
  ["group", "Group"],
  ["job", "Job"],
  ["from", "From event"],
  ["to", "To event"],
  ["runs_on", "Runs on"],
  ["uses", "Uses"],
  ["assignee", "People"],
  ["link", "Kind of link"],
  ["lag", "Lag"],
  ["unit", "Unit"],
  ["delay", "Delay"],
  ["recorded_start", "Recorded start"],
  ["ignore", "Ignored"],
]);

export const UNITS: ReadonlyMap<string, string> = new Map([
  ["ms", "Milliseconds"],
  ["s", "Seconds"],
  ["min", "Minutes"],
  ["h", "Hours"],
  ["d", "Days"],
  ["w", "Weeks"],
  ["mo", "Months"],
]);
