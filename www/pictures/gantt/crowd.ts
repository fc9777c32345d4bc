// Merges the bars that are too thin or too many for elements of their own.

import type { Bar, Style } from "../../../pkg/core.js";
import type { Run } from "../model/schedule.ts";
import { type Layout, type Panel, rowTop } from "./layout.ts";
import { band, LEAST_WIDTH, plotX } from "./places.ts";
import { DIM, LIGHTS } from "./sheets.ts";
import { Stroke } from "./stroke.ts";

/** With more bars than this in view, gaps of a few pixels are closed too, to keep the paths short. */
const MOST_BOXES = 12_000;

/** Under flatter bars, tails would only fog the chart. */
const ROOMY_HEIGHT = 9;

export type ClassedPath = [classes: string, path: string];

/** A bar too thin for its phases takes the style of the longest. */
function prevailingStyle(bar: Bar): Style {
  let { style, start } = bar;
  let longest = 0;
  for (const phase of bar.phases) {
    if (phase.end - start > longest) [style, longest] = [phase.style, phase.end - start];
    start = phase.end;
  }
  return style;
}

/** The bars that get no shape of their own, as one path for each way to paint them. */
export class Crowd {
  readonly #layout: Layout;
  readonly #panel: Panel;
  readonly #band: { inset: number; height: number };
  /** What is left open after a wide bar, to keep it apart from the next. */
  readonly #gap: number;
  readonly #grain: number;
  /** By light, so that lit bars come last and lie on top; then by style. */
  readonly #bars = LIGHTS.map(() => new Map<Style, Stroke>());
  readonly #tails: Stroke;
  readonly #differences: Stroke;
  /** Where most bars differ, marks on flat ones would only hide their colours. */
  readonly #marksDifferences: boolean;

  constructor(layout: Layout, panel: Panel, lanes: number, bars: number) {
    const isDense = bars > MOST_BOXES;
    this.#layout = layout;
    this.#panel = panel;
    this.#band = band(layout, panel);
    this.#gap = isDense ? 0 : 0.8;
    this.#grain = isDense ? Math.max(1, (lanes * layout.plotWidth) / (2 * MOST_BOXES)) : 0.5;
    this.#tails = new Stroke(this.#grain);
    this.#differences = new Stroke(this.#grain);
    const { differing, schedule } = panel.sheet;
    this.#marksDifferences =
      differing.size > 0 && (2 * differing.size < schedule.runs.length || this.#band.height >= ROOMY_HEIGHT);
  }

  add(run: Run, light: number): void {
    const layout = this.#layout;
    const { bar } = run;
    const { inset, height } = this.#band;
    const y = rowTop(layout, this.#panel, bar.lane) + inset;
    const left = plotX(layout, bar.start);
    const end = plotX(layout, bar.end);
    if (height >= ROOMY_HEIGHT && bar.tail !== undefined && bar.tail > Math.max(bar.end, layout.from)) {
      this.#tails.add(end, plotX(layout, bar.tail), y + height + inset / 2, Math.min(3, inset * 1.5));
    }
    if (bar.end < layout.from) return;
    const right = end - left >= LEAST_WIDTH ? end - this.#gap : end;
    if (light > DIM || bar.phases.length === 0 || end - left < 2 * LEAST_WIDTH) {
      this.#stroke(light, prevailingStyle(bar)).add(left, right, y, height);
    } else {
      let from = left;
      for (const phase of bar.phases) {
        const to = Math.min(plotX(layout, phase.end), right);
        if (to - from > 0.5) this.#stroke(light, phase.style).add(from, to, y, height);
        from = to;
      }
    }
    if (this.#marksDifferences && this.#panel.sheet.differing.has(run))
      this.#differences.add(left, right, y, Math.min(3, height / 3));
  }

  paths(): ClassedPath[] {
    const strokes: [string, Stroke][] = [
      [`tail style-trail${this.#panel.sheet.lights ? " is-dim" : ""}`, this.#tails],
      ...this.#bars.flatMap((styles, light) =>
        [...styles].map(([style, stroke]): [string, Stroke] => [
          `merged style-${style} ${LIGHTS[light]}`,
          stroke,
        ]),
      ),
      ["differs", this.#differences],
    ];
    return strokes
      .flatMap(([classes, stroke]): ClassedPath[] => {
        const { dense, sparse } = stroke.paths();
        return [
          [classes, dense],
          [`${classes} is-sparse`, sparse],
        ];
      })
      .filter(([, path]) => path !== "");
  }

  #stroke(light: number, style: Style): Stroke {
    let stroke = this.#bars[light]?.get(style);
    if (!stroke) {
      stroke = new Stroke(this.#grain);
      this.#bars[light]?.set(style, stroke);
    }
    return stroke;
  }
}
