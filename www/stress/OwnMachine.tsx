// For a program that runs on the user's own machine: the test pack, and the `topolane stress` command.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Dialect, PackResult, Problem } from "../../pkg/core.js";
import { setTestOptions } from "../actions/stress/options.ts";
import {
  checkPackOutput,
  copyPack,
  downloadPack,
  downloadPackIn,
  openWrongCase,
  setOwnMachine,
} from "../actions/stress/test-pack.ts";
import { FileButton } from "../input/FileButton.tsx";
import { DialectField } from "../input/GeneratorFields.tsx";
import { controlsOf } from "../state/catalogue.ts";
import { useStore } from "../state/store.ts";
import { packCommand, RECIPES, type Recipe, recipeNamed, stressCommand } from "../state/stress/commands.ts";
import { coreOptionsOf, dialectOf, optionsOf, testOptions, toldDialectOf } from "../state/stress/options.ts";
import { languageNameOf, shownProgram } from "../state/stress/programs.ts";
import {
  answersOnlyFirstCase,
  ownMachine,
  type PackOutcome,
  packOutcome,
} from "../state/stress/test-pack.ts";
import { Button } from "../ui/Button.tsx";
import { Message } from "../ui/Message.tsx";
import { capitalised, counted, formatted } from "../ui/words.ts";
import { CopyButton } from "./CopyButton.tsx";
import { Notes } from "./parts.tsx";
import { sentence, wrongAnswer } from "./words.ts";

const PACKS: Record<Dialect, string> = {
  czech:
    "This test pack is for the Czech problem: one input of many cases, smallest first. For UVa 506, choose English.",
  english:
    "This test pack is for UVa 506. It is one long case, so it suits a program that stops at the first END.",
};

function Command({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <div class="command">
      <pre>{text}</pre>
      <CopyButton label={label} text={text} />
    </div>
  );
}

function PackVerdict({ problem, result }: { problem: Problem; result: PackResult }): JSX.Element {
  const { cases, wrong, violation, firstWrong, warnings, otherDialect } = result;
  if (otherDialect) {
    const name = capitalised(otherDialect);
    const download = {
      label: `Download the ${name} test pack`,
      run: () => downloadPackIn(problem, otherDialect),
    };
    return (
      <Message tone="warn" actions={[download]}>
        The program prints {name}, and this test pack is for the other dialect. Run it on the {name} one.
      </Message>
    );
  }
  if (answersOnlyFirstCase(result))
    return (
      <Message tone="warn">
        The program gets the first case right and stops there, so the test pack cannot judge it. Run and the
        command below give it one case at a time.
      </Message>
    );
  const actions = firstWrong && [
    {
      label: cases > 1 ? `Open case ${firstWrong.case}` : "Open that part",
      run: () => openWrongCase(problem, result),
    },
  ];
  return (
    <>
      <Notes notes={warnings} tone="warn" />
      {violation ? (
        <Message tone="bad" actions={actions}>
          {cases > 1 && (
            <strong>
              {formatted(cases - wrong)} of {counted(cases, "case")} right.{" "}
            </strong>
          )}
          {sentence(wrongAnswer(violation))}
        </Message>
      ) : (
        <Message tone="good">
          {cases > 1
            ? `All ${counted(cases, "case")} of the test pack are right.`
            : "The whole output for the test pack is right."}
        </Message>
      )}
    </>
  );
}

function PackMessage({ outcome }: { outcome: PackOutcome }): JSX.Element {
  switch (outcome.status) {
    case "copied":
      return <Message tone="good">The test pack is copied.</Message>;
    case "copyRefused":
      return <Message tone="warn">The browser refused to copy. Download the test pack instead.</Message>;
    case "failed":
      return <Message tone="bad">{sentence(outcome.reason)}</Message>;
    case "checked":
      return <PackVerdict problem={outcome.problem} result={outcome.result} />;
  }
}

function TestPack({ problem, recipe }: { problem: Problem; recipe: Recipe }): JSX.Element {
  const outcome = useStore(packOutcome, (now) => (now?.problem === problem ? now : undefined));
  const dialect = dialectOf(problem);
  const status = useRef<HTMLDivElement>(null);
  useEffect(() => void (outcome && status.current?.scrollIntoView({ block: "nearest" })), [outcome]);
  const onPaste = (event: ClipboardEvent) => {
    event.preventDefault();
    void checkPackOutput(problem, event.clipboardData?.getData("text/plain") ?? "");
  };
  // Dragged text, and the clipboard of some phone keyboards, come without a paste event.
  const onInput = (box: HTMLTextAreaElement) => {
    if (!box.value.trim().includes("\n")) return;
    void checkPackOutput(problem, box.value);
    box.value = "";
  };
  return (
    <>
      <h3>With nothing to install</h3>
      <p class="muted">
        {dialect ? PACKS[dialect] : "The test pack is one input of many cases, smallest first."} Run your
        program on it and bring the output back, to see where it first goes wrong.
      </p>
      <div class="dialog-row">
        {dialect && (
          <DialectField dialect={dialect} onChange={(changes) => setTestOptions(problem, changes)} />
        )}
        <Button icon="download" label="Download the test pack" onClick={() => downloadPack(problem)} />
        <Button icon="copy" label="Copy the test pack" onClick={() => copyPack(problem)} />
      </div>
      <Command label="Copy the command for the test pack" text={packCommand(problem, recipe)} />
      <div class="pack-output">
        <textarea
          class="entry"
          aria-label="Output for the test pack"
          placeholder="Drop or paste the output here"
          onPaste={onPaste}
          onInput={({ currentTarget }) => onInput(currentTarget)}
        />
        <FileButton box="pack" label="Open the output's file" />
      </div>
      <div class="stress-stack" role="status" ref={status} hidden={!outcome}>
        {outcome && <PackMessage outcome={outcome} />}
      </div>
    </>
  );
}

function Instructions({
  problem,
  language,
}: {
  problem: Problem;
  language: string | undefined;
}): JSX.Element {
  useStore(testOptions);
  const recipe = recipeNamed(language ?? languageNameOf(shownProgram(problem)));
  const options = { ...optionsOf(problem), ...coreOptionsOf(problem), dialect: toldDialectOf(problem) };
  return (
    <div class="stress-stack">
      <label class="field">
        Commands for
        <select
          class="entry"
          value={recipe.name}
          onChange={({ currentTarget }) => setOwnMachine({ language: currentTarget.value })}
        >
          {RECIPES.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {controlsOf(problem).testPack && <TestPack problem={problem} recipe={recipe} />}
      <h3>With the command line</h3>
      <p class="muted">
        It does what Run does here. Install it with <code>cargo install --path .</code> in a clone of
        Topolane.
      </p>
      <Command label="Copy the stress command" text={stressCommand(problem, recipe, options)} />
    </div>
  );
}

export function OwnMachine({ problem }: { problem: Problem }): JSX.Element {
  const { isOpen, language } = useStore(ownMachine);
  return (
    <details
      class="fold own-machine"
      data-box={controlsOf(problem).testPack && "pack"}
      open={isOpen}
      onToggle={({ currentTarget }) => setOwnMachine({ isOpen: currentTarget.open })}
    >
      <summary>Another language, or your own machine{controlsOf(problem).testPack && ": test pack"}</summary>
      {isOpen && <Instructions problem={problem} language={language} />}
    </details>
  );
}
