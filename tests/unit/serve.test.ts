// The server of `topolane-playground`.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../../bin/serve.js";

test("it serves the files of its folder under its base, with their types, and nothing else", async () => {
  const top = mkdtempSync(join(tmpdir(), "topolane-"));
  mkdirSync(join(top, "site"));
  for (const name of ["site/index.html", "site/a b.wasm", "beside.txt"]) writeFileSync(join(top, name), name);
  const { server, url } = await serveFolder(join(top, "site"), { base: "my plans" });
  onTestFinished(() => {
    server.close();
    rmSync(top, { recursive: true });
  });
  const get = async (address: string) => {
    const response = await fetch(address);
    return response.ok ? [response.headers.get("content-type"), await response.text()] : response.status;
  };
  for (const address of [url, `${url}?a=1`, url.slice(0, -1)])
    expect(await get(address)).toEqual(["text/html; charset=utf-8", "site/index.html"]);
  expect(await get(`${url}a%20b.wasm`)).toEqual(["application/wasm", "site/a b.wasm"]);
  for (const path of ["index", "../index.html", "..%2Fbeside.txt", "%"])
    expect(await get(url + path)).toBe(404);
});
