// The worker that writes one workbook or project file, with a wasm module of its own.

import init, { write } from "../../pkg/topolane_writers.js";
import { replyOf } from "./one-call.ts";

export type ProjectFormat = Parameters<typeof write>[0];

export interface Written {
  file: Blob;
  /** What the file leaves out of the plan, if anything. */
  note: string | undefined;
}

const REASONS = {
  unavailable: "its writer could not be loaded; check the connection",
  trap: "this plan is too large to write",
};

function written(format: ProjectFormat, plan: string): Written {
  const { bytes, note } = write(format, plan);
  return { file: new Blob([bytes.slice()], { type: "application/octet-stream" }), note };
}

self.onmessage = async ({ data: [format, plan] }: MessageEvent<[ProjectFormat, string]>) =>
  self.postMessage(await replyOf(init, () => written(format, plan), REASONS));
