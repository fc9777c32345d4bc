// Runs when the site is built: records the core's replies to a first visit, which then need not wait for wasm.

import { initSync } from "../../pkg/core.js";
import { Api } from "./api.ts";
import type { Call } from "./worker.ts";

export interface PrecomputedCall extends Call {
  value: unknown;
}

export function precompute(wasm: BufferSource): PrecomputedCall[] {
  initSync({ module: wasm });
  const api = new Api();
  const calls: PrecomputedCall[] = [];
  const call = <Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): ReturnType<Api[Name]> => {
    const value = Reflect.apply(api[name], api, args);
    calls.push({ name, args, value });
    return value;
  };
  const [first] = call("problems");
  if (!first) return calls;
  const { sampleInput, sampleOutput } = first.about;
  call("open", first.name, sampleInput, {}, sampleOutput);
  const { output } = call("firstAnswer");
  call("graphView", 0);
  call("timeline", 0, output);
  call("compare", output, sampleOutput, true, false);
  return calls;
}
