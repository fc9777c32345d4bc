// The ways to open a file into a box.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { openFiles } from "../actions/open-files.ts";
import type { DropTarget } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";

/** Gives a hidden field to render, and the function that opens its chooser. */
export function useFileChooser(box: DropTarget): [field: JSX.Element, choose: () => void] {
  const chooser = useRef<HTMLInputElement>(null);
  const onChange = () => {
    if (!chooser.current?.files) return;
    openFiles([...chooser.current.files], box);
    // Otherwise choosing the same file again, after it was saved anew, would go unnoticed.
    chooser.current.value = "";
  };
  const field = <input ref={chooser} type="file" hidden multiple={box === "input"} onChange={onChange} />;
  return [field, () => chooser.current?.click()];
}

export function FileButton({ box, label }: { box: DropTarget; label: string }): JSX.Element {
  const [field, choose] = useFileChooser(box);
  return (
    <>
      <Button kind="quiet" icon="folder" iconOnly label={label} onClick={choose} />
      {field}
    </>
  );
}
