// The worker that holds the compiler. It only reads the program and never runs it, so it needs no sandbox.

import { type BuildRequest, Compiler } from "./compiler.ts";

export type Request = BuildRequest | { codeOffsets: number[]; isChecked: boolean };

function serve(loading: Promise<Compiler>): void {
  self.onmessage = async ({ data, ports: [reply] }: MessageEvent<Request>) => {
    try {
      const compiler = await loading;
      const call = "code" in data ? compiler.build(data) : compiler.lineAt(data.codeOffsets, data.isChecked);
      reply?.postMessage({ value: await call });
    } catch (error) {
      reply?.postMessage({ failure: String(error) });
    }
  };
}

self.onmessage = ({ data }: MessageEvent<{ llvm: WebAssembly.Module; sysroot: Blob }>) =>
  serve(Compiler.load(data.llvm, data.sysroot));
