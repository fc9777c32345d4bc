// The menu of what-ifs about a project's selected task, and about the people who do it.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Offer, TaskId } from "../../pkg/core.js";
import { tryChange } from "../actions/report.ts";
import { mainWorker } from "../core/client.ts";
import type { Drawing } from "../state/drawing.ts";
import { useStore } from "../state/store.ts";
import { work } from "../state/work.ts";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { capitalised } from "../ui/words.ts";

export function TaskWhatIfs({ drawn, task }: { drawn: Drawing; task: TaskId }): JSX.Element | null {
  const { source, summary } = drawn.solved;
  const start = drawn.ours.bars.find((bar) => bar.task === task)?.start;
  const [known, setKnown] = useState<{ task: TaskId; offers: Offer[] }>();
  // Until a what-if has been solved, the offers are those of the plan without it.
  const isStale = useStore(work, (now) => now.settings) !== source.settings;
  useEffect(() => {
    if (start === undefined) return;
    mainWorker.call("whatIfs", task, start).then(
      (offers) => setKnown({ task, offers }),
      () => {},
    );
  }, [summary, task, start]);
  if (known?.task !== task || known.offers.length === 0) return null;
  return (
    <Menu icon="path" label="What if">
      {known.offers.map(({ label, adjustment }) => (
        <MenuItem key={label} label={capitalised(label)} run={() => isStale || tryChange(adjustment)} />
      ))}
    </Menu>
  );
}
