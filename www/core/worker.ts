// The wasm worker's entry point. Its first message is the module's bytes, and every later one a call.

import { initSync } from "../../pkg/core.js";
import { Api } from "./api.ts";
import { type Fault, toFault } from "./fault.ts";
import { type Slice, withoutLongLists } from "./slices.ts";

export interface Call {
  name: keyof Api;
  args: unknown[];
}

/** Replies come in the order of the calls, each after its slices. */
export type Reply = { value: unknown } | { fault: Fault } | { slice: Slice };

function answer(api: Api, { name, args }: Call): Reply {
  try {
    return {
      value: withoutLongLists(Reflect.apply(api[name], api, args), (slice) => self.postMessage({ slice })),
    };
  } catch (thrown) {
    return { fault: toFault(thrown) };
  }
}

/** Gives the fault, if the module does not start. That says nothing against any input. */
function start(module: ArrayBuffer): Fault | undefined {
  try {
    initSync({ module });
    return undefined;
  } catch (thrown) {
    return {
      kind: "unavailable",
      reason: `this browser could not start the solver (${toFault(thrown).reason})`,
    };
  }
}

function serve(api: Api): void {
  let fault: Fault | undefined;
  self.onmessage = ({ data }: MessageEvent<ArrayBuffer | Call>) => {
    if (data instanceof ArrayBuffer) fault = start(data);
    else self.postMessage(fault ? { fault } : answer(api, data));
  };
}

serve(new Api());
