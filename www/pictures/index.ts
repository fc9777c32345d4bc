// The pictures: what the page draws from a view. The small charts load later, with their tabs.

import "./frame/palette.css";
import "./frame/frame.css";
import "./frame/shapes.css";

export type { FigureRef } from "./export/figure.ts";
export { pictureFile } from "./export/picture-file.ts";
export { useSize } from "./frame/use-size.ts";
export { AnyGantt } from "./gantt/AnyGantt.tsx";
export { Gantt } from "./gantt/Gantt.tsx";
export { legibleHeight } from "./gantt/layout.ts";
export { DependencyGraph } from "./graph/DependencyGraph.tsx";
export { sideName } from "./model/selection.ts";
export { Explanation } from "./time/Explanation.tsx";
export { TimeControls } from "./time/TimeControls.tsx";
