// Orders a module's functions so that it compresses well: gzip only sees 32 KB back, so similar ones should be
// neighbours. The order is given to wasm-opt as the functions' names.

import { readFileSync, writeFileSync } from "node:fs";

const [IMPORT_SECTION, CODE_SECTION, FUNCTION_NAMES, CALL] = [2, 10, 1, 0x10];
/** Functions below this index are called with one byte less. */
const SHORT_INDICES = 128;
/** A run of bytes that more functions have says nothing about them. */
const MAX_HOLDERS = 300;

/** @type {(value: number) => number[]} */
const leb = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)]);
/** @param {ArrayLike<number>} bytes */
const sized = (bytes) => [...leb(bytes.length), ...Array.from(bytes)];

/**
 * The number at an offset, and the offset after it.
 * @param {Uint8Array} bytes
 * @param {number} at
 * @returns {[number, number]}
 */
function readLeb(bytes, at) {
  const byte = bytes[at] ?? 0;
  const [rest, end] = byte < 128 ? [0, at + 1] : readLeb(bytes, at + 1);
  return [(byte & 127) + 128 * rest, end];
}

/**
 * Items that each have their length before them, after `skip` bytes of their own.
 * @param {Buffer} bytes
 * @param {number} at
 * @param {number} skip
 */
function sizedItems(bytes, at, skip) {
  const items = [];
  while (at < bytes.length) {
    const [length, start] = readLeb(bytes, at + skip);
    items.push({
      id: bytes[at],
      whole: bytes.subarray(at, start + length),
      body: bytes.subarray(start, start + length),
    });
    at = start + length;
  }
  return items;
}

/**
 * After the functions that are called most, each is followed by the one that shares most of its bytes with those
 * just before it.
 * @param {Buffer[]} bodies
 * @param {number} imports
 */
function ordered(bodies, imports) {
  const calls = new Float64Array(bodies.length);
  /** @type {Map<number, number[]>} */
  const holders = new Map();
  const runs = bodies.map((body, index) => {
    const own = new Set();
    for (let at = 0; at + 8 <= body.length; at++) {
      const callee = body[at] === CALL ? readLeb(body, at + 1)[0] - imports : -1;
      if (callee >= 0 && callee < bodies.length) calls[callee] = (calls[callee] ?? 0) + 1;
      own.add(Math.imul(body.readInt32LE(at), 0x9e3779b1) ^ body.readUInt16LE(at + 4));
    }
    for (const run of own) holders.get(run)?.push(index) ?? holders.set(run, [index]);
    return own;
  });
  const left = new Set([...bodies.keys()].sort((a, b) => (calls[b] ?? 0) - (calls[a] ?? 0)));
  const [order, shared] = [/** @type {number[]} */ ([]), new Float64Array(bodies.length)];
  const likeness = (/** @type {number} */ index) => (shared[index] ?? 0) / ((runs[index]?.size ?? 0) + 32);
  while (left.size > 0) {
    let [next = 0] = left;
    if (imports + order.length >= SHORT_INDICES)
      for (const index of left) if (likeness(index) > likeness(next)) next = index;
    order.push(next);
    left.delete(next);
    const fading = Math.exp(-(bodies[next]?.length ?? 0) / 12_000);
    for (const index of left) shared[index] = (shared[index] ?? 0) * fading;
    for (const run of runs[next] ?? []) {
      const others = holders.get(run) ?? [];
      if (others.length <= MAX_HOLDERS)
        for (const index of others) shared[index] = (shared[index] ?? 0) + 1 / Math.sqrt(others.length);
    }
  }
  return order;
}

/** @param {string} path A module without names, whose imports are all functions. */
export function nameFunctionsInOrder(path) {
  const bytes = readFileSync(path);
  const sections = sizedItems(bytes, 8, 1);
  const section = (/** @type {number} */ id) => sections.find((own) => own.id === id)?.body ?? Buffer.of(0);
  const [imports] = readLeb(section(IMPORT_SECTION), 0);
  const code = section(CODE_SECTION);
  const bodies = sizedItems(code, readLeb(code, 0)[1], 0).map(({ body }) => body);
  const ranks = new Map(ordered(bodies, imports).map((index, rank) => [index, imports + rank]));
  const names = Array.from({ length: imports + bodies.length }, (_, index) => [
    ...leb(index),
    ...sized(Buffer.from(String(ranks.get(index - imports) ?? index).padStart(6, "0"))),
  ]);
  const list = sized([...leb(names.length), ...names.flat()]);
  writeFileSync(
    path,
    Buffer.concat([
      bytes,
      Buffer.from([0, ...sized([...sized(Buffer.from("name")), FUNCTION_NAMES, ...list])]),
    ]),
  );
}
