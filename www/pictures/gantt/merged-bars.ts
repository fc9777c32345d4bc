// Merges the bars that are too thin or too many for SVG elements of their own into a few paths.

import { barExtent, MIN_WIDTH, plotX } from "./bar-geometry.ts";
import { BoxMerger } from "./box-merger.ts";
import type { Layout, Panel } from "./layout.ts";
import { DIM, HIGHLIGHT_CLASSES } from "./marked-schedules.ts";
import type { Strip } from "./strips.ts";

/** With more bars than this in view, gaps of a few pixels are closed too, to keep the paths short. */
const MAX_BOXES = 12_000;

/** Under flatter bars, tails would only clutter the chart. */
const MIN_HEIGHT_FOR_MARKS = 9;

export type ClassedPath = [classes: string, path: string];

/** The bars that get no shape of their own, as one path for each way to paint them. */
export class MergedBars {
  readonly #layout: Layout;
  readonly #panel: Panel;
  readonly #barExtent: { inset: number; height: number };
  /** What is left open after a wide bar, to keep it apart from the next. */
  readonly #gap: number;
  readonly #mergeDistance: number;
  /** By highlight, so that highlighted bars come last and lie on top; then by style. */
  readonly #bars = HIGHLIGHT_CLASSES.map(() => new Map<string, BoxMerger>());
  readonly #tails: BoxMerger;
  readonly #differences: BoxMerger;

  constructor(layout: Layout, panel: Panel, lanes: number, bars: number) {
    const isDense = bars > MAX_BOXES;
    this.#layout = layout;
    this.#panel = panel;
    this.#barExtent = barExtent(layout, panel);
    this.#gap = isDense ? 0 : 0.8;
    this.#mergeDistance = isDense ? Math.max(1, (lanes * layout.plotWidth) / (2 * MAX_BOXES)) : 0.5;
    this.#tails = new BoxMerger(this.#mergeDistance);
    this.#differences = new BoxMerger(this.#mergeDistance);
  }

  /** Adds the run at a place in a strip, whose row starts at `top`. Its bar is only read where the strip is not enough. */
  add({ runs, starts, ends, styles }: Strip, at: number, top: number, highlight: number): void {
    const layout = this.#layout;
    const { hasTails, differing } = this.#panel.marked;
    const { inset, height } = this.#barExtent;
    const y = top + inset;
    const run = runs[at];
    const endTime = ends[at] ?? 0;
    const left = plotX(layout, starts[at] ?? 0);
    const end = plotX(layout, endTime);
    const tail = hasTails && height >= MIN_HEIGHT_FOR_MARKS ? run?.bar.tail : undefined;
    if (tail !== undefined && tail > Math.max(endTime, layout.from))
      this.#tails.add(end, plotX(layout, tail), y + height + inset / 2, Math.min(3, inset * 1.5));
    if (endTime < layout.from) return;
    const right = end - left >= MIN_WIDTH ? end - this.#gap : end;
    const phases = highlight > DIM || end - left < 2 * MIN_WIDTH ? undefined : run?.bar.phases;
    if (phases) {
      let from = left;
      for (const phase of phases) {
        const to = Math.min(plotX(layout, phase.end), right);
        if (to - from > 0.5) this.#merger(highlight, phase.style).add(from, to, y, height);
        from = to;
      }
    } else this.#merger(highlight, styles[at] ?? "").add(left, right, y, height);
    if (differing.size > 0 && run && differing.has(run))
      this.#differences.add(left, right, y, Math.min(3, height / 3));
  }

  paths(): ClassedPath[] {
    const mergers: [string, BoxMerger][] = [
      [`tail style-trail${this.#panel.marked.highlights ? " is-dim" : ""}`, this.#tails],
      ...this.#bars.flatMap((styles, highlight) =>
        [...styles].map(([style, merger]): [string, BoxMerger] => [
          `merged style-${style} ${HIGHLIGHT_CLASSES[highlight]}`,
          merger,
        ]),
      ),
      ["differs", this.#differences],
    ];
    return mergers
      .flatMap(([classes, merger]): ClassedPath[] => {
        const { dense, sparse } = merger.paths();
        return [
          [classes, dense],
          [`${classes} is-sparse`, sparse],
        ];
      })
      .filter(([, path]) => path !== "");
  }

  #merger(highlight: number, style: string): BoxMerger {
    let merger = this.#bars[highlight]?.get(style);
    if (!merger) {
      merger = new BoxMerger(this.#mergeDistance);
      this.#bars[highlight]?.set(style, merger);
    }
    return merger;
  }
}
