// Two panes with a divider that the pointer and the arrow keys move. Its place is remembered.

import type { ComponentChild, JSX, RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { setPreference } from "../actions/storage.ts";
import { splitShares } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import "./split.css";

const MIN_SHARE = 0.15;
const MAX_SHARE = 0.85;
const KEY_STEPS = new Map([
  ["ArrowLeft", -0.03],
  ["ArrowUp", -0.03],
  ["ArrowRight", 0.03],
  ["ArrowDown", 0.03],
  ["Home", -1],
  ["End", 1],
]);

interface SplitProps {
  name: keyof typeof splitShares;
  label: string;
  direction: "row" | "column";
  /** In pixels: the least that the panes of a column get, until the divider is moved. The second's goes first. */
  leastHeights?: [number, number];
  /** The first pane keeps its state while it is out of sight. */
  hidesFirst?: boolean;
  element?: RefObject<HTMLDivElement | null>;
  /** A pane that is `false` leaves all the room to the other. */
  children: [ComponentChild, ComponentChild];
}

const clamp = (share: number): number => Math.min(MAX_SHARE, Math.max(MIN_SHARE, share));

export function Split(props: SplitProps): JSX.Element {
  const { name, label, direction, leastHeights, hidesFirst, element, children } = props;
  const [first, second] = children;
  const saved = splitShares[name];
  const savedShare = useStore(saved);
  const [dragged, setDragged] = useState<number>();
  const ownRoot = useRef<HTMLDivElement>(null);
  const root = element ?? ownRoot;
  const share = clamp(dragged ?? savedShare);
  const hasBoth = Boolean(first && second && !hidesFirst);
  const least = hasBoth && dragged === undefined && share === saved.fallback ? leastHeights : undefined;
  const minHeight = least && `min(${least[0]}px, 100% - ${least[1]}px)`;

  const onPointerDown = (event: PointerEvent) => {
    event.preventDefault();
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    setDragged(share);
  };
  const onPointerMove = ({ clientX, clientY }: PointerEvent) => {
    const box = root.current?.getBoundingClientRect();
    if (dragged === undefined || !box) return;
    setDragged(direction === "row" ? (clientX - box.left) / box.width : (clientY - box.top) / box.height);
  };
  const onRelease = () => {
    setPreference(saved, share);
    setDragged(undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = KEY_STEPS.get(event.key);
    if (step === undefined) return;
    event.preventDefault();
    setPreference(saved, clamp(share + step));
  };

  return (
    <div class={`split ${direction}`} ref={root}>
      {first && (
        <div class="pane" hidden={hidesFirst} style={{ flexGrow: hasBoth ? 100 * share : 1, minHeight }}>
          {first}
        </div>
      )}
      {hasBoth && (
        <hr
          class="divider"
          tabIndex={0}
          aria-label={label}
          aria-orientation={direction === "row" ? "vertical" : "horizontal"}
          aria-valuenow={Math.round(share * 100)}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={onRelease}
          onPointerCancel={onRelease}
          onDblClick={() => setPreference(saved, saved.fallback)}
          onKeyDown={onKeyDown}
        />
      )}
      {second && (
        <div class="pane" style={{ flexGrow: hasBoth ? 100 * (1 - share) : 1 }}>
          {second}
        </div>
      )}
    </div>
  );
}
