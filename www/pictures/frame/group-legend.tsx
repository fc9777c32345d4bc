// The legend's entries for groups: each has its share of the work, and highlights its group when it is pressed.

import { formatShare } from "../../lib/numbers.ts";
import { formatted } from "../../ui/words.ts";
import { GROUP_COLOURS, groupsOf } from "../model/groups.ts";
import type { PictureProps } from "../props.ts";
import { boxEntry, type LegendEntry } from "./Legend.tsx";
import { fitNames } from "./text.ts";

const MAX_NAME_WIDTH = 130;

const shareOf = (share: number): string => (share < 0.005 ? "<1%" : formatShare(share));

export function groupEntries({
  ours,
  hidden,
  coloured = hidden ?? ours,
  group,
  onGroup,
}: PictureProps): LegendEntry[] {
  const { ranked } = groupsOf(coloured);
  const isNamed = (rank: number) => rank < GROUP_COLOURS || ranked[rank]?.index === group;
  const named = ranked.filter((_, rank) => isNamed(rank));
  const labels = fitNames(
    named.map(({ name }) => name),
    MAX_NAME_WIDTH,
  );
  // The shares are those of our schedule, which a challenge hides.
  const isAnswer = hidden !== undefined;
  const entries = named.map(
    ({ index, name, share, style }, place): LegendEntry => ({
      ...boxEntry(`${labels[place]}${isAnswer ? "" : ` ${shareOf(share)}`}`, `shape style-${style}`),
      hint: isAnswer ? name : `${name}: ${shareOf(share)} of the work`,
      isPressed: index === group,
      onPress: onGroup && (() => onGroup(index === group ? undefined : index)),
    }),
  );
  const others = ranked.filter((_, rank) => !isNamed(rank));
  if (others.length === 0) return entries;
  const share = shareOf(others.reduce((sum, other) => sum + other.share, 0));
  const swatch = [0, 1, 2].map((colour) => (
    <rect
      key={colour}
      class={`shape style-group-${colour} is-pale`}
      x={1 + 6 * colour}
      y="1.5"
      width="6"
      height="11"
    />
  ));
  // Each press goes on to the next of the groups that have no entry.
  const next = ranked[Math.max(GROUP_COLOURS, ranked.findIndex(({ index }) => index === group) + 1)];
  const onPress = onGroup && (() => onGroup(next?.index));
  return [
    ...entries,
    { label: `${formatted(others.length)} more ${share}`, swatch, hint: "Highlight the next", onPress },
  ];
}
