// An editor. CodeMirror is the largest script of the page, so plain text stands in until it has loaded.

import type { FunctionComponent, JSX, Ref } from "preact";
import { reportFailure } from "../state/notices.ts";
import { Store, useStore } from "../state/store.ts";
import type { Mark, Place } from "./marks.ts";
import "./editor.css";

const STAND_IN_LINES = 60;
const STAND_IN_CHARACTERS = 8000;

export interface EditorHandle {
  goTo: (place: Place) => void;
}

export interface EditorProps {
  label: string;
  text: string;
  /** When this changes with the text, it is another document, and the undo history starts anew. */
  identity?: unknown;
  hint?: string;
  marks?: readonly Mark[];
  lit?: readonly number[];
  /** Without this it is read-only. `isWhole` says that the text was replaced, not edited. */
  onChange?: (text: string, isWhole: boolean) => void;
  /** The user moved the cursor to this line. */
  onLine?: (line: number) => void;
  handle?: Ref<EditorHandle>;
}

const loaded = new Store<FunctionComponent<EditorProps> | undefined>(undefined);

export function loadEditor(): Promise<void> {
  return import("./CodeEditor.tsx").then(
    ({ CodeEditor }) => loaded.set(CodeEditor),
    reportFailure("The editor did not load"),
  );
}

export function Editor(props: EditorProps): JSX.Element {
  const Loaded = useStore(loaded);
  if (Loaded) return <Loaded {...props} />;
  const lines = props.text.slice(0, STAND_IN_CHARACTERS).split(/\r\n?|\n/, STAND_IN_LINES);
  return (
    <div class="editor">
      <div class="stand-in">
        <pre>{lines.map((_, index) => index + 1).join("\n")}</pre>
        <pre>{lines.join("\n")}</pre>
      </div>
    </div>
  );
}
