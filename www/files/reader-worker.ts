// The worker that reads one workbook, or one file that is not UTF-8, with a wasm module of its own.

import init, { decode, sheets } from "../../pkg/topolane_readers.js";
import { replyOf } from "./one-call.ts";

export interface Sheet {
  name: string;
  /** With the hidden cells. */
  csv: string;
  hiddenLines: Uint32Array;
  hiddenColumns: Uint32Array;
}

export interface Decoded {
  text: string;
  encoding: string;
}

const READERS = {
  sheets: (bytes: Uint8Array): Sheet[] =>
    sheets(bytes).map(({ name, csv, hiddenLines, hiddenColumns }) => ({
      name,
      csv,
      hiddenLines,
      hiddenColumns,
    })),
  decode(bytes: Uint8Array): Decoded {
    const [text = "", encoding = ""] = decode(bytes);
    return { text, encoding };
  },
};

export type Readers = typeof READERS;

const REASONS = {
  unavailable: "its reader could not be loaded; check the connection",
  trap: "this file is damaged, or too large to read",
};

self.onmessage = async ({ data: [reader, file] }: MessageEvent<[keyof Readers, File]>) => {
  const read = async () => READERS[reader](new Uint8Array(await file.arrayBuffer()));
  self.postMessage(await replyOf(init, read, REASONS));
};
