// A scratch folder outside the checkout, and commands that run in it.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/lib/run.js";

/** The checkout's last commit, as installers name a repository. */
export const GIT_URL = pathToFileURL(root).href.replace(/\/$/, "");

export const INSTALL = "1\n3\n2\nA 3\nB 5\nC 1 A B\n";

export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "topolane-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function output(program, args, options) {
  return execFileSync(program, args, { encoding: "utf8", stdio: "pipe", ...options });
}
