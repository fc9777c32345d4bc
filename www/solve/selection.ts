// The one selection that pictures, tables, input lines and output lines share.

import type { Selection } from "../pictures/props.ts";
import { type Picked, view } from "../state/view.ts";
import { type Drawing, drawing } from "./drawing.ts";

export function resolveSelection(drawn: Drawing, picked: Picked | undefined): Selection | undefined {
  if (!picked) return undefined;
  const { nodes } = drawn.network.graph;
  const { name, task: hint = -1, bar } = picked;
  const task = nodes[hint]?.name === name ? hint : nodes.findIndex((node) => node.name === name);
  if (task < 0) return undefined;
  return bar && drawn[bar.side]?.bars[bar.index]?.task === task ? { task, bar } : { task };
}

export function select(selection: Selection | undefined): void {
  const name = selection && drawing.value?.network.graph.nodes[selection.task]?.name;
  view.patch({ picked: name === undefined ? undefined : { ...selection, name } });
}
