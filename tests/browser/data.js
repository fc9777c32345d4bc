// The folder of contest data, for the tests that need it.

import { join } from "node:path";
import { test } from "@playwright/test";

/** A path under the folder that TOPOLANE_DATA names. Without it, the calling test skips and says so. */
export function dataPath(path) {
  test.skip(!process.env.TOPOLANE_DATA, `TOPOLANE_DATA is not set, so ${path} is not tested`);
  return join(process.env.TOPOLANE_DATA, path);
}
