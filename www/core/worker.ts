// A worker's entry. Its first message is the wasm module's bytes, and every later one a call.

import { initSync } from "../../pkg/core.js";
import { type Api, api } from "./api.ts";
import { type Fault, toFault } from "./fault.ts";

export interface Call {
  name: keyof Api;
  args: unknown[];
}

/** Replies come in the order of the calls. */
export type Reply = { value: unknown } | { fault: Fault };

function answer({ name, args }: Call): Reply {
  try {
    return { value: Reflect.apply(api[name], undefined, args) };
  } catch (thrown) {
    return { fault: toFault(thrown) };
  }
}

self.onmessage = ({ data }: MessageEvent<ArrayBuffer | Call>) => {
  if (data instanceof ArrayBuffer) initSync({ module: data });
  else self.postMessage(answer(data));
};
