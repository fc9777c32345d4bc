// The page's handle on the compiler's worker.

import { StartError } from "../common/program.ts";
import type { Build, BuildRequest } from "./compiler.ts";
import type { Request } from "./compiler-worker.ts";

export class CompilerClient {
  readonly #worker = new Worker(new URL("./compiler-worker.ts", import.meta.url), { type: "module" });
  readonly #ended = Promise.withResolvers<never>();

  constructor(llvm: WebAssembly.Module, sysroot: Blob, signal: AbortSignal) {
    this.#worker.onerror = () => this.end(new StartError("failed", "the compiler could not be started"));
    signal.addEventListener("abort", () => this.end(signal.reason));
    // The end is no error unless a call is waiting.
    this.#ended.promise.catch(() => {});
    this.#worker.postMessage({ llvm, sysroot });
  }

  build(request: BuildRequest): Promise<Build> {
    return this.#call(request);
  }

  lineAt(codeOffsets: number[], isChecked: boolean): Promise<number | undefined> {
    return this.#call({ codeOffsets, isChecked });
  }

  end(reason: unknown): void {
    this.#worker.terminate();
    this.#ended.reject(reason);
  }

  async #call<Value>(request: Request): Promise<Value> {
    const { port1, port2 } = new MessageChannel();
    this.#worker.postMessage(request, [port2]);
    const reply = new Promise<MessageEvent>((resolve) => {
      port1.onmessage = resolve;
    });
    const { data } = await Promise.race([reply, this.#ended.promise]).finally(() => port1.close());
    if (data.failure) throw new StartError("failed", `the compiler failed: ${data.failure}`);
    return data.value;
  }
}
