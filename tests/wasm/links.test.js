// The link decoder on links that are written by hand, damaged or too large.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { core } from "./module.js";

const SCENARIO = { problem: "install", input: "1\n1\n1\nA 1\n", expected: "1 1\n" };

test("a plain link opens", () => {
  assert.deepEqual(core.decodeLink("#problem=install&input=1%0A1%0A1%0AA+1%0A&expected=1%201%0A"), SCENARIO);
});

test("a link opens after mail has wrapped it and a sentence has ended it", () => {
  const link = core.encodeLink(SCENARIO);
  assert.deepEqual(core.decodeLink(`${link.slice(0, 20)}%0A${link.slice(20)}).`), SCENARIO);
});

test("a cut link and a link from a later release say so", () => {
  const link = core.encodeLink(SCENARIO);
  assert.throws(() => core.decodeLink(link.slice(0, -5)), /cut short or damaged/);
  assert.throws(() => core.decodeLink(link.replace("v1", "v999")), /needs a newer Topolane/);
});

test("a link that inflates beyond the limit is refused", () => {
  const link = `v1.${deflateSync(Buffer.alloc(257 << 20, " "), { level: 1 }).toString("base64url")}`;
  assert.throws(() => core.decodeLink(link), /inflates beyond the limit of 256 MiB/);
});
