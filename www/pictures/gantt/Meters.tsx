// How full each disk, or whatever else the view measures, is.

import type { Meter } from "../../../pkg/core.js";
import { formatNumber, formatShare } from "../model/numbers.ts";
import { SIDE_NAMES } from "../model/selection.ts";
import type { Sheet } from "./sheets.ts";

/** More meters than this are drawn as upright gauges, with their words in a tooltip. */
const MOST_LABELLED = 4;
const MOST_METERS = 200;

export function describeMeter({ label, used, capacity }: Meter): string {
  return `${label}: ${formatNumber(used)} of ${formatNumber(capacity)}${used > capacity ? ", overfull" : ""}`;
}

const shareOf = ({ used, capacity }: Meter) => (capacity > 0 ? used / capacity : Math.min(used, 1));
const isOverfull = (meter: Meter) => meter.used > meter.capacity;

/** Of very many meters, the fullest. */
export function metersOf({ schedule }: Sheet): Meter[] {
  const { meters } = schedule.timeline;
  if (meters.length <= MOST_METERS) return meters;
  return meters.toSorted((a, b) => shareOf(b) - shareOf(a)).slice(0, MOST_METERS);
}

export function Meters({ sheets }: { sheets: Sheet[] }) {
  const measured = sheets.filter(({ schedule }) => schedule.timeline.meters.length > 0);
  if (measured.length === 0) return null;
  return (
    <div class="meters">
      {measured.map((sheet) => {
        const meters = metersOf(sheet);
        const compact = meters.length > MOST_LABELLED;
        return (
          <div key={sheet.side} class={compact ? "meter-row is-compact" : "meter-row"}>
            {sheets.length > 1 && <strong>{SIDE_NAMES[sheet.side]}</strong>}
            {compact && <span>{meters[0]?.label}</span>}
            {meters.map((meter, index) => (
              <Gauge key={index} meter={meter} compact={compact} />
            ))}
            {compact && <span>{meters.at(-1)?.label}</span>}
          </div>
        );
      })}
    </div>
  );
}

function Gauge({ meter, compact }: { meter: Meter; compact: boolean }) {
  const share = shareOf(meter);
  const words = describeMeter(meter);
  return (
    <span
      class={isOverfull(meter) ? "meter is-overfull" : "meter"}
      title={`${words} (${formatShare(share)})`}
    >
      {!compact && <span aria-hidden="true">{meter.label}</span>}
      <span class="meter-track" role="img" aria-label={words}>
        <span style={{ [compact ? "height" : "width"]: `${Math.min(1, share) * 100}%` }} />
      </span>
      {(!compact || isOverfull(meter)) && (
        <span aria-hidden="true">
          {compact ? "!" : `${formatNumber(meter.used)} of ${formatNumber(meter.capacity)}`}
        </span>
      )}
    </span>
  );
}
