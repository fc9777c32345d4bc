// The refs through which the pictures that are in sight hand themselves over to Export.

import { createRef } from "preact";
import type { FigureRef } from "../pictures/index.ts";

export const FIGURES: Record<"timeline" | "graph", FigureRef> = { timeline: createRef(), graph: createRef() };
