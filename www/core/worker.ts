// The wasm worker's entry point. Its first message is the module, and every later one a call.

import { initSync } from "../../pkg/core.js";
import { Api } from "./api.ts";
import { type Fault, toFault, unableToStart } from "./fault.ts";
import { awaitReaders, withReaders } from "./readers.ts";
import { type Slice, withoutLongLists } from "./slices.ts";

export interface Call {
  name: keyof Api;
  args: unknown[];
}

/** Replies come in the order of the calls, each after its slices. */
export type Reply = { value: unknown } | { fault: Fault } | { slice: Slice };

async function answer(api: Api, { name, args }: Call): Promise<Reply> {
  try {
    const value = await withReaders(() => Reflect.apply(api[name], api, args));
    return { value: withoutLongLists(value, (slice) => self.postMessage({ slice })) };
  } catch (thrown) {
    return { fault: toFault(thrown) };
  }
}

/** Gives the fault, if the module does not start. */
function start(module: WebAssembly.Module): Fault | undefined {
  try {
    initSync({ module });
    awaitReaders();
    return undefined;
  } catch (thrown) {
    return unableToStart(thrown);
  }
}

function serve(api: Api): void {
  let fault: Fault | undefined;
  // A call that waits for the readers holds up those behind it.
  let turn = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Call>) => {
    if (data instanceof WebAssembly.Module) fault = start(data);
    else
      turn = turn
        .then(async () => self.postMessage(fault ? { fault } : await answer(api, data)))
        .catch(reportError);
  };
}

serve(new Api());
