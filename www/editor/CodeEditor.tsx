// A CodeMirror editor that follows a string of any size.

import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { Annotation, Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useImperativeHandle, useLayoutEffect, useRef, useState } from "preact/hooks";
import { CHUNK, smallestChange, toDocument, toDocumentInChunks } from "./document.ts";
import { goTo, highlightedLines, highlightLines, showMarks } from "./marks.ts";
import type { EditorProps } from "./props.ts";
import { theme } from "./theme.ts";

const fromProps = Annotation.define<true>();
const loading = new Compartment();
const language = new Compartment();

/** Whether the change brings most of the new text at once, or takes all of the old one away. */
function replacesText({ changes, startState, state, transactions }: ViewUpdate): boolean {
  const isPaste = transactions.some(
    (each) => each.isUserEvent("input.paste") || each.isUserEvent("input.drop"),
  );
  let isWhole = false;
  changes.iterChanges((from, to, _fromB, _toB, inserted) => {
    isWhole ||= startState.doc.lines > 1 && to - from === startState.doc.length;
    isWhole ||= (isPaste || inserted.lines > 2) && inserted.length * 2 > state.doc.length;
  });
  return isWhole;
}

/** The editor does so once it has a size, so this also works while it is folded away. */
function scrollToTop(editor: EditorView): void {
  editor.dispatch({ effects: EditorView.scrollIntoView(0, { y: "start" }) });
}

export function CodeEditor(props: EditorProps): JSX.Element {
  const { text, identity, marks, highlighted, syntax, handle } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  /** What the editor holds, as the page knows it: with a file's own line ends until it is edited. */
  const contents = useRef({ text: "", identity });
  const [loads, setLoads] = useState(0);

  const onUpdate = (update: ViewUpdate) => {
    if (update.transactions.some((each) => each.annotation(fromProps))) return;
    if (update.docChanged) {
      contents.current.text = update.state.doc.toString();
      latest.current.onChange?.(contents.current.text, replacesText(update));
    } else if (update.transactions.some((each) => each.isUserEvent("select"))) {
      const { empty, head } = update.state.selection.main;
      if (empty) latest.current.onLine?.(update.state.doc.lineAt(head).number);
    }
  };

  /** A long paste is sent to the page, which hands it back to be loaded in chunks like a file. */
  const onPaste = (event: ClipboardEvent, { state }: EditorView) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= CHUNK || state.readOnly) return false;
    const { from, to } = state.selection.main;
    const whole = state.sliceDoc(0, from) + pasted + state.sliceDoc(to);
    latest.current.onChange?.(whole, pasted.length * 2 > whole.length);
    return true;
  };

  const stateOf = (doc: Text): EditorState => {
    const { hint, onChange } = latest.current;
    const extensions: Extension = [
      theme,
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      highlightedLines,
      loading.of([]),
      language.of(latest.current.syntax ?? []),
      keymap.of([...standardKeymap, ...historyKeymap]),
      onChange ? placeholder(hint ?? "") : EditorState.readOnly.of(true),
      EditorView.contentAttributes.of(() => ({ "aria-label": latest.current.label, tabindex: "0" })),
      EditorView.updateListener.of(onUpdate),
      // The page decodes dropped files itself.
      EditorView.domEventHandlers({
        paste: onPaste,
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
    ];
    return EditorState.create({ doc, extensions });
  };

  useLayoutEffect(() => {
    const created = new EditorView({ state: stateOf(toDocument("")), parent: host.current ?? undefined });
    view.current = created;
    return () => created.destroy();
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    const isSameDocument = contents.current.identity === identity;
    contents.current.identity = identity;
    if (!editor || contents.current.text === text) return undefined;
    let isWanted = true;
    const loaded = (doc?: Text) => {
      if (doc) editor.setState(stateOf(doc));
      if (doc && !isSameDocument) scrollToTop(editor);
      contents.current.text = text;
      setLoads((count) => count + 1);
    };
    if (text.length > CHUNK) {
      // Typing into the old text would overwrite the one that is on its way.
      editor.dispatch({ effects: loading.reconfigure(EditorState.readOnly.of(true)) });
      contents.current.text = "\0";
      toDocumentInChunks(text, () => isWanted).then((doc) => doc && loaded(doc));
    } else if (isSameDocument && contents.current.text !== "" && editor.state.doc.length <= CHUNK) {
      const changes = smallestChange(editor.state.doc.toString(), toDocument(text).toString());
      editor.dispatch({ changes, effects: loading.reconfigure([]), annotations: fromProps.of(true) });
      if (changes.insert.length * 2 > text.length) scrollToTop(editor);
      loaded();
    } else loaded(toDocument(text));
    return () => {
      isWanted = false;
    };
  }, [text, identity]);

  useLayoutEffect(() => {
    view.current?.dispatch({ effects: language.reconfigure(syntax ?? []) });
  }, [syntax, props.label]);

  useEffect(() => {
    if (view.current) showMarks(view.current, marks ?? []);
  }, [marks, loads]);

  useEffect(() => {
    if (view.current) highlightLines(view.current, highlighted ?? [], !view.current.hasFocus);
  }, [highlighted?.join(), loads]);

  useImperativeHandle(
    handle ?? null,
    () => ({ goTo: (place) => view.current && goTo(view.current, place) }),
    [],
  );

  return <div class="editor" ref={host} />;
}
