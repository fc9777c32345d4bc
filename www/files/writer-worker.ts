// The worker that writes one workbook or project file, with a wasm module of its own.

import init, { write } from "../../pkg/topolane_writers.js";
import type { Reply } from "./one-call.ts";

export type ProjectFormat = Parameters<typeof write>[0];

export interface Written {
  file: Blob;
  /** What the file leaves out of the plan, if anything. */
  note: string | undefined;
}

async function written(format: ProjectFormat, plan: string): Promise<Reply<Written>> {
  try {
    await init();
  } catch {
    return { reason: "its writer could not be loaded; check the connection" };
  }
  try {
    const { bytes, note } = write(format, plan);
    return { value: { file: new Blob([bytes.slice()], { type: "application/octet-stream" }), note } };
  } catch (thrown) {
    const isTrap = thrown instanceof WebAssembly.RuntimeError;
    return { reason: isTrap ? "this plan is too large to write" : String(Object(thrown).message) };
  }
}

self.onmessage = async ({ data: [format, plan] }: MessageEvent<[ProjectFormat, string]>) =>
  self.postMessage(await written(format, plan));
