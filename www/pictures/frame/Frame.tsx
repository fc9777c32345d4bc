// What surrounds a zoomable picture: its legend, its buttons and its table.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type Camera, ZOOM_STEP } from "./camera.ts";
import { DataTable, type Rows } from "./DataTable.tsx";
import { Legend, type LegendEntry } from "./Legend.tsx";

interface FrameProps {
  picture: "timeline" | "graph";
  /** Such as "chart", for the buttons' names. */
  noun: string;
  legend: LegendEntry[];
  /** Shown after the legend. */
  aside?: ComponentChildren;
  camera: Camera;
  table: Rows;
  children: ComponentChildren;
}

export function Frame({ picture, noun, legend, aside, camera, table, children }: FrameProps) {
  const [tableOpen, setTableOpen] = useState(false);
  return (
    <div class="pic pic-frame reveals" data-picture={picture}>
      <div class={tableOpen ? "pic-body is-covered" : "pic-body"}>
        {children}
        <DataTable rows={table} open={tableOpen} />
      </div>
      <div class="pic-foot">
        <div class="pic-keys">
          <Legend keys={legend} />
          {aside}
        </div>
        <div class="pic-buttons on-demand">
          <IconButton
            label={`Zoom out of the ${noun}`}
            hint="Zoom out (−)"
            icon="M4 8h8"
            onClick={() => camera.move({ factor: 1 / ZOOM_STEP })}
          />
          <IconButton
            label={`Zoom in on the ${noun}`}
            hint="Zoom in (+, wheel or pinch)"
            icon="M4 8h8M8 4v8"
            onClick={() => camera.move({ factor: ZOOM_STEP })}
          />
          <IconButton
            label={`Fit the ${noun}`}
            hint="Fit (0)"
            icon="M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3"
            onClick={camera.fit}
          />
          <IconButton
            label={`Show the ${noun} as a table`}
            hint="Show as a table"
            icon="M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M6.5 3.5v9"
            pressed={tableOpen}
            onClick={() => setTableOpen(!tableOpen)}
          />
        </div>
      </div>
    </div>
  );
}

interface IconButtonProps {
  label: string;
  hint?: string;
  /** Path data in a box of 16 by 16. */
  icon: string;
  pressed?: boolean;
  onClick: () => void;
}

export function IconButton({ label, hint = label, icon, pressed, onClick }: IconButtonProps) {
  return (
    <button
      type="button"
      class="pic-button"
      aria-label={label}
      aria-pressed={pressed}
      title={hint}
      onClick={onClick}
    >
      <svg width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">
        <path d={icon} />
      </svg>
    </button>
  );
}
