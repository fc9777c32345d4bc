// The size of the committed core module, which every visitor downloads.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

const BUDGET_BYTES = 1_100_000;

test("the core module keeps within its budget when it is gzipped", () => {
  const { length } = gzipSync(readFileSync(new URL("../../pkg/topolane_bg.wasm", import.meta.url)));
  assert.ok(length <= BUDGET_BYTES, `${length} bytes`);
});
