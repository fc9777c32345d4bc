// Makes a random input from a seed, a size and a shape.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { open } from "../actions/open.ts";
import { callInNewWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { randomSeed } from "../lib/random-seed.ts";
import { about, controlsOf } from "../state/catalogue.ts";
import { openDialect } from "../state/solution.ts";
import { newWork, work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { Message } from "../ui/Message.tsx";
import { DialectField, GeneratorFields, type GeneratorOptions } from "./GeneratorFields.tsx";

const USUAL_SIZE = 12;

export function RandomDialog({ onClose }: DialogProps): JSX.Element {
  const { problem, settings } = work.value;
  const [options, setOptions] = useState<GeneratorOptions>(() => ({
    seed: randomSeed(),
    size: Math.min(USUAL_SIZE, about(problem).maxSize),
    dialect: controlsOf(problem).dialect && openDialect(),
  }));
  const onChange = (changes: GeneratorOptions) => setOptions((now) => ({ ...now, ...changes }));
  const [failure, setFailure] = useState<string>();
  const generate = async () => {
    const input = await callInNewWorker("generate", problem, { ...settings, ...options });
    const shape = options.shape ? `, shape ${options.shape}` : "";
    open(
      newWork(problem, { input }),
      `Made a random input: seed ${options.seed}, size ${options.size}${shape}.`,
    );
    onClose();
  };
  const onSubmit = (event: SubmitEvent) => {
    event.preventDefault();
    generate().catch((thrown) => setFailure(toFault(thrown).reason));
  };
  return (
    <Dialog
      title="Random input"
      lead="The same seed, size and shape give the same input everywhere."
      onClose={onClose}
    >
      <form class="dialog-row" onSubmit={onSubmit}>
        <GeneratorFields problem={problem} options={options} required onChange={onChange} />
        {options.dialect && <DialectField dialect={options.dialect} onChange={onChange} />}
        <Button kind="primary" label="Generate" />
      </form>
      {failure && <Message tone="bad">{failure}</Message>}
    </Dialog>
  );
}
