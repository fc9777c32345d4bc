// `npm install` outside the checkout and without Rust, from a git URL and from a packed archive.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { serveFolder } from "../../bin/serve.js";
import { findHeadlessShell } from "../../scripts/lib/browsers.js";
import { root } from "../../scripts/lib/run.js";
import { GIT_URL, INSTALL, output, scratch } from "./scratch.js";

/** The toolchains are far larger, and must stay out. */
const MAX_ARCHIVE_BYTES = 5_000_000;

const hasOnlyRust = (folder) => existsSync(join(folder, "cargo")) && !existsSync(join(folder, "git"));
const PATH = process.env.PATH.split(delimiter).filter((folder) => !hasOnlyRust(folder));
const env = { ...process.env, PATH: PATH.join(delimiter) };
const tool = (name) => join(root, "node_modules", ".bin", name);

function install(cwd, source) {
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  output("npm", ["install", "--no-audit", "--no-fund", "--allow-git=root", source], { cwd, env });
}

function assertLibraryWorks(cwd) {
  const call = `import { solveInstall } from "topolane"; console.log(solveInstall(${JSON.stringify(INSTALL)}).output)`;
  assert.equal(output("node", ["--input-type=module", "-e", call], { cwd, env }), "1 6\n\n");
}

async function textOf(t, url, selector) {
  const browser = await chromium.launch({ executablePath: findHeadlessShell() });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page.locator(selector).first().textContent();
}

async function assertPlaygroundServes(t, cwd) {
  const server = spawn(join(cwd, "node_modules", ".bin", "topolane-playground"), ["--port", "0"], { env });
  t.after(() => server.kill());
  const [url] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
  assert.match(await textOf(t, url, "text=1 24"), /1 24/);
}

test("npm installs the library and the playground from a git URL", async (t) => {
  const cwd = scratch(t);
  install(cwd, `git+${GIT_URL}`);
  assertLibraryWorks(cwd);
  await assertPlaygroundServes(t, cwd);
});

test("npm installs them from an archive, typed and ready for a bundler", async (t) => {
  const cwd = scratch(t);
  output("npm", ["pack", "--pack-destination", cwd], { cwd: root, env });
  const [archive] = readdirSync(cwd);
  const { size } = statSync(join(cwd, archive));
  assert.ok(size < MAX_ARCHIVE_BYTES, `the archive has ${size} bytes`);
  install(cwd, `./${archive}`);
  assertLibraryWorks(cwd);
  await assertPlaygroundServes(t, cwd);

  const source = `import init, { type Answer, solveInstall } from "topolane";
    await init();
    const answer: Answer = solveInstall(${JSON.stringify(INSTALL)}, { seed: 1 });
    // @ts-expect-error: the types know that this is no option.
    solveInstall("1 1 1".replaceAll(" ", "\\n") + "\\nA 1", { sead: 1 });
    document.body.append(Object.assign(document.createElement("output"), { textContent: answer.output }));`;
  writeFileSync(join(cwd, "main.ts"), source);
  writeFileSync(join(cwd, "index.html"), '<body><script type="module" src="main.ts"></script></body>');
  output(tool("tsc"), ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "main.ts"], {
    cwd,
  });
  output(tool("vite"), ["build"], { cwd });
  const { server, url } = await serveFolder(join(cwd, "dist"));
  t.after(() => server.close());
  assert.equal(await textOf(t, url, "output"), "1 6\n");
});
