// Reads a worker's reply to a run. The program shares that worker, so nothing in the reply is trusted.

import { ENDINGS, KEPT_STDERR_BYTES, type Note, OUTPUT_LIMIT_BYTES } from "../common/program.ts";
import type { Printed, RunReply } from "./protocol.ts";

const MAX_MESSAGE_CHARACTERS = 500;
const MAX_LIST_LENGTH = 64;

const text = (value: unknown, limit: number): string =>
  typeof value === "string" ? value.slice(0, limit) : "";
const list = (value: unknown): unknown[] => (Array.isArray(value) ? value.slice(0, MAX_LIST_LENGTH) : []);
const amount = (value: unknown): number | undefined =>
  typeof value === "number" && Number.isFinite(value) && value > 0 ? value : undefined;

function readNote(value: unknown): Note {
  const note = Object(value);
  return { code: text(note.code, MAX_MESSAGE_CHARACTERS), text: text(note.text, MAX_MESSAGE_CHARACTERS) };
}

export function addPrinted({ stdout, stderr }: Printed, value: unknown): Printed {
  const more = Object(value);
  return {
    stdout: stdout + text(more.stdout, KEPT_STDERR_BYTES - stdout.length),
    stderr: stderr + text(more.stderr, KEPT_STDERR_BYTES - stderr.length),
  };
}

export function readRunReply(value: unknown): RunReply {
  const reply = Object(value);
  return {
    ending: ENDINGS.find((ending) => ending === reply.ending) ?? "crash",
    message: text(reply.message, MAX_MESSAGE_CHARACTERS),
    line: amount(reply.line),
    stdout: text(reply.stdout, OUTPUT_LIMIT_BYTES),
    stderr: text(reply.stderr, KEPT_STDERR_BYTES),
    timeMs: amount(reply.timeMs) ?? 0,
    memoryBytes: amount(reply.memoryBytes),
    notes: list(reply.notes).map(readNote),
    needsRestart: reply.needsRestart === true,
    codeOffsets: list(reply.codeOffsets).flatMap((offset) => amount(offset) ?? []),
  };
}
