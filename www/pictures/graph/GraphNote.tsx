// The line under the graph: what of it is shown, and the other ways to show it.

import { counted } from "../../ui/words.ts";
import type { DrawingState, Scope } from "./use-drawing.ts";

const SCOPE_LABELS: Record<Scope, string> = {
  folded: "Fold by",
  neighbourhood: "Show a neighbourhood",
  whole: "Show the whole graph",
};

/** `text` says what part is shown, unless all is. */
export function GraphNote({ state, text }: { state: DrawingState; text?: string }) {
  const { laidOut, foldsBy, choices, choose } = state;
  if (!laidOut || !(text || laidOut.canChoose || laidOut.implied > 0)) return null;
  const scope: Scope = laidOut.folding ? "folded" : laidOut.layers ? "neighbourhood" : "whole";
  const isOffered: Record<Scope, boolean> = {
    folded: foldsBy !== undefined && (scope !== "folded" || choices.unfolded.length > 0),
    neighbourhood: scope === "folded" || (scope === "whole" && laidOut.canChoose),
    whole: scope !== "whole" && laidOut.canChoose,
  };
  return (
    <p class="graph-note">
      {text && <span>{text}</span>}
      {(Object.keys(SCOPE_LABELS) as Scope[])
        .filter((each) => isOffered[each])
        .map((each) => (
          <button
            key={each}
            type="button"
            class="pic-link"
            onClick={() => choose({ scope: each, unfolded: [] })}
          >
            {SCOPE_LABELS[each]}
            {each === "folded" && ` ${foldsBy}`}
          </button>
        ))}
      {laidOut.implied > 0 && (
        <label title="An edge is implied if a path of other edges joins the same two nodes">
          <input
            type="checkbox"
            checked={choices.showsImplied}
            onChange={() => choose({ showsImplied: !choices.showsImplied })}
          />
          Show {counted(laidOut.implied, "implied edge")}
        </label>
      )}
    </p>
  );
}
