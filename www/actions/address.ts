// The address is only a way in. It keeps a link while that is shown unchanged, and the page never puts one there.

import { hashText } from "../lib/hash.ts";
import { place, visits } from "../state/visits.ts";
import { newId } from "../state/work.ts";
import { isEmbedded } from "../storage/local.ts";

export const addressFragment = (): string => location.hash.slice(1);

const wasReloaded = (): boolean =>
  (performance.getEntriesByType("navigation") as PerformanceNavigationTiming[])[0]?.type === "reload";

/** The name of the present entry of the history, which starts with a hash of the link that it was made for. */
export function addressPlace(isFirst: boolean): string {
  const link = `${hashText(addressFragment())}/`;
  // A frame loses its entry when the page around it is reloaded.
  if (isEmbedded()) return link;
  // Chromium drops the entry's state if that changes just as a reload begins.
  const last = isFirst && wasReloaded() ? visits.value[0]?.place : undefined;
  return history.state?.place ?? (last?.startsWith(link) ? last : link + newId());
}

/** Marks the present entry of the history with its place, and gives it this fragment without opening that. */
export function setAddress(fragment: string): void {
  const address = location.pathname + location.search + (fragment && `#${fragment}`);
  if (!isEmbedded()) history.replaceState({ place: place.value }, "", address);
}
