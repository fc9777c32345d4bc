// Reads a file that the user chose or dropped: as text, or as the sheets of a workbook.

import { callOnce } from "./one-call.ts";
import type { Decoded, Readers, Sheet } from "./reader-worker.ts";

export type { Sheet };

const MEBIBYTE = 1 << 20;
/** The core's limit on a text. */
const MAX_BYTES = 256 * MEBIBYTE;

/** A file that is too large is refused before it is read. */
function requireSize(file: File, maxBytes: number): void {
  if (file.size > maxBytes)
    throw new Error(`${file.name} is larger than the limit of ${maxBytes / MEBIBYTE} MiB`);
}

/** Few visits need the readers, so they are fetched when one does. Rejects with the reason. */
async function readInWorker<K extends keyof Readers>(reader: K, file: File): Promise<ReturnType<Readers[K]>> {
  const worker = new Worker(new URL("./reader-worker.ts", import.meta.url), { type: "module" });
  const unavailable = "its reader could not be loaded; check the connection";
  const reply = await callOnce<ReturnType<Readers[K]>>(worker, [reader, file], unavailable);
  if ("reason" in reply) throw new Error(`${file.name}: ${reply.reason}`);
  return reply.value;
}

export async function readTextFile(
  file: File,
  maxBytes: number = MAX_BYTES,
): Promise<Decoded & { name: string }> {
  requireSize(file, maxBytes);
  const [{ name }, bytes] = [file, await file.arrayBuffer()];
  try {
    return { name, text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "UTF-8" };
  } catch {
    return { name, ...(await readInWorker("decode", file)) };
  }
}

/** Both `.xlsx` and `.ods` are ZIP archives. */
export async function isWorkbook(file: File): Promise<boolean> {
  return (await file.slice(0, 4).text()) === "PK\x03\x04";
}

export async function readSheets(file: File): Promise<Sheet[]> {
  requireSize(file, MAX_BYTES);
  return readInWorker("sheets", file);
}
