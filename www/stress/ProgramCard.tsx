// The program's editor, with its language, its file button and the way back to an earlier program.

import type { JSX, Ref } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Problem } from "../../pkg/core.js";
import {
  chooseLanguage,
  dismissReplacement,
  editProgram,
  leaveLinkedProgram,
  replaceProgram,
} from "../actions/stress/programs.ts";
import { Editor } from "../editor/Editor.tsx";
import type { Mark } from "../editor/marks.ts";
import type { EditorHandle } from "../editor/props.ts";
import { syntaxOf } from "../editor/syntax.ts";
import { FileButton } from "../input/FileButton.tsx";
import { LANGUAGES, warmUp } from "../runners/index.ts";
import { useStore } from "../state/store.ts";
import {
  earlierPrograms,
  editedPrograms,
  languageNameOf,
  languageOf,
  linkedPrograms,
  otherPrograms,
  ownProgram,
  programReplacement,
  shownProgram,
  type UserProgram,
} from "../state/stress/programs.ts";
import type { Run } from "../state/stress/run.ts";
import { isBlank } from "../state/work.ts";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { Message } from "../ui/Message.tsx";
import { counted } from "../ui/words.ts";

const NO_BREAK_SPACE = "\u00a0";
const HINT = "C++, C, Python or JavaScript";

/** The compiler's messages, and the lines at which runs ended. */
function marksOf({ diagnostics, test, single }: Run): Mark[] {
  const endings = [...(test?.failureDetails ?? []), single?.result].flatMap((details) =>
    details ? { line: details.line, message: details.message, severity: "error" as const } : [],
  );
  return [...diagnostics, ...endings].flatMap(({ line, ...mark }) =>
    line ? { ...mark, line, length: 1 } : [],
  );
}

function LanguageChoice({ problem, program }: { problem: Problem; program: UserProgram }): JSX.Element {
  const recognised = languageNameOf({ ...program, language: undefined });
  return (
    <select
      class="entry"
      aria-label="Language"
      value={program.language ?? ""}
      onChange={({ currentTarget }) =>
        chooseLanguage(problem, { language: LANGUAGES.find(({ id }) => id === currentTarget.value)?.id })
      }
    >
      <option value="">{recognised ? `Automatic: ${recognised}` : "Automatic"}</option>
      {LANGUAGES.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

function EarlierPrograms({ problem }: { problem: Problem }): JSX.Element | null {
  const programs = useMemo(() => otherPrograms(problem), [problem, useStore(earlierPrograms)]);
  const items = programs.map((program, index) => {
    const name = program.fileName ?? languageNameOf(program) ?? "Text";
    return {
      label: `${index + 1}. ${name}, ${counted(program.code.trimEnd().split("\n").length, "line")}`,
      run: () => replaceProgram(problem, program, "Brought back an earlier program."),
    };
  });
  if (items.length === 0) return null;
  return (
    <Menu label="Earlier programs" icon="history" iconOnly>
      {items.map((item) => (
        <MenuItem key={item.label} {...item} />
      ))}
    </Menu>
  );
}

/** Says where the program came from, if it took the place of the user's. */
function Origin({ problem }: { problem: Problem }): JSX.Element | null {
  const isLinked = useStore(linkedPrograms, (all) => all[problem] !== undefined);
  const replacement = useStore(programReplacement);
  if (isLinked) {
    const hasOwn = !isBlank(ownProgram(problem).code);
    const actions = hasOwn ? [{ label: "Back to mine", run: () => leaveLinkedProgram(problem) }] : [];
    return (
      <Message tone="info" actions={actions}>
        This program was shared with you.{hasOwn && " Your own is kept."}
      </Message>
    );
  }
  if (replacement?.problem !== problem) return null;
  const undo = { label: "Undo", run: () => replaceProgram(problem, replacement.previous) };
  return (
    <Message tone="info" actions={[undo]} onDismiss={dismissReplacement}>
      {replacement.text} The program before it is kept.
    </Message>
  );
}

function NoBreakSpaces({ problem, code }: { problem: Problem; code: string }): JSX.Element | null {
  if (!code.includes(NO_BREAK_SPACE)) return null;
  const replace = () => editProgram(problem, code.replaceAll(NO_BREAK_SPACE, " "), false);
  return (
    <Message tone="warn" actions={[{ label: "Make them spaces", run: replace }]}>
      The program has no-break spaces, as text from a web page often does.
    </Message>
  );
}

interface ProgramCardProps {
  problem: Problem;
  run: Run | undefined;
  editor: Ref<EditorHandle>;
}

export function ProgramCard({ problem, run, editor }: ProgramCardProps): JSX.Element {
  const sources = [problem, useStore(editedPrograms), useStore(linkedPrograms)];
  const program = useMemo(() => shownProgram(problem), sources);
  const language = useMemo(() => languageOf(program), [program]);
  const isRunning = run?.status === "running";
  // Until there is a program, C++ is the best guess.
  const likelyLanguage = language ?? "cpp";
  useEffect(() => {
    const controller = new AbortController();
    if (!isRunning) void warmUp(likelyLanguage, controller.signal);
    return () => controller.abort();
  }, [likelyLanguage, isRunning]);
  const choice = useMemo(() => <LanguageChoice problem={problem} program={program} />, [program]);
  // A run's lines are those of the text that ran. The editor gets a new list only when the marks differ.
  const current = run?.code === program.code ? marksOf(run) : [];
  const marks = useMemo(() => current, [JSON.stringify(current)]);
  const firstErrorLine = marks.find(({ severity }) => severity === "error")?.line;
  return (
    <>
      <Origin problem={problem} />
      <NoBreakSpaces problem={problem} code={program.code} />
      <div class="card program">
        <div class="card-head">
          <h3>Your program</h3>
          {choice}
          <EarlierPrograms problem={problem} />
          <FileButton box="program" label="Open a program" />
        </div>
        <Editor
          label="Your program"
          hint={HINT}
          text={program.code}
          identity={problem}
          syntax={language && syntaxOf(language)}
          marks={marks}
          highlighted={firstErrorLine ? [firstErrorLine] : []}
          onChange={(text, isWhole) => editProgram(problem, text, isWhole)}
          handle={editor}
        />
      </div>
    </>
  );
}
