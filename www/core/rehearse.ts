// Runs when the site is built: makes the calls of a first visit, so that the page has their replies before the core.

import { initSync } from "../../pkg/core.js";
import { type Api, api } from "./api.ts";
import type { Call } from "./worker.ts";

export interface Rehearsed extends Call {
  value: unknown;
}

export function rehearse(wasm: BufferSource): Rehearsed[] {
  initSync({ module: wasm });
  const calls: Rehearsed[] = [];
  const call = <Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): ReturnType<Api[Name]> => {
    const value = Reflect.apply(api[name], undefined, args);
    calls.push({ name, args, value });
    return value;
  };
  const [first] = call("problems");
  if (!first) return calls;
  const { sampleInput, sampleOutput } = first.about;
  call("open", first.name, sampleInput, {}, sampleOutput);
  const { output } = call("firstAnswer");
  call("network", 0);
  call("timeline", 0, output);
  call("compare", output, sampleOutput, true);
  return calls;
}
