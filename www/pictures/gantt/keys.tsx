// The Gantt chart's legend: the view's own entries, then the marks that are in use.

import { formatted } from "../../ui/words.ts";
import { boxKey, type Key, pathKey } from "../frame/Legend.tsx";
import { FaultBadge } from "./Marks.tsx";
import type { Sheet } from "./sheets.ts";

export function legendOf(sheets: Sheet[]): Key[] {
  const some = (test: (sheet: Sheet) => unknown) => sheets.some(test);
  const entries = new Map(
    sheets.flatMap(({ schedule }) => schedule.timeline.legend).map((key) => [key.label, key]),
  );
  const keys = [...entries.values()].map(({ style, label }) =>
    style === "trail" && some(({ hasTails }) => hasTails)
      ? pathKey(label, "tail-line style-trail", "M2 3v5h16m0 -3v6")
      : boxKey(label, `shape style-${style}`),
  );
  const differing = Math.max(...sheets.map((sheet) => sheet.differing.size));
  if (differing > 0) keys.push(pathKey(`differs (${formatted(differing)})`, "differs", "M5 2h10v10z"));
  if (some(({ schedule }) => schedule.faults.length)) {
    keys.push({ label: "breaks a rule", swatch: <FaultBadge x={10} y={7} /> });
  }
  if (some(({ critical }) => critical.length))
    keys.push(boxKey("critical path", "shape style-waiting is-critical"));
  if (some(({ chain }) => chain.length > 1))
    keys.push(boxKey("chain of causes", "shape style-waiting is-chain"));
  if (some(({ selected }) => selected && selected.bar.ready < selected.bar.start)) {
    keys.push(pathKey("ready, waiting", "wait"));
  }
  return keys;
}
