// The checks for undefined behaviour, compared with GCC's sanitizers on the same programs and inputs.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { codesOf, expect, printed, test } from "./fixtures.js";

const CHECKED = { isChecked: true };
const SANITIZE = "-g1 -w -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS";
const ASAN_OPTIONS = "detect_leaks=0:handle_abort=1";

/** Builds one of programs/ both ways. GCC's runs tell the first line of it that their report names. */
async function buildBoth(start, name) {
  const path = fileURLToPath(new URL(`programs/${name}`, import.meta.url));
  const [code, language] = [readFileSync(path, "utf8"), name.split(".")[1]];
  const binary = test.info().outputPath("sanitized");
  mkdirSync(test.info().outputDir, { recursive: true });
  const starting = start({ code, language }, CHECKED);
  execFileSync(language === "c" ? "gcc" : "g++", [...SANITIZE.split(" "), "-o", binary, path], {
    stdio: "pipe",
  });
  const runWithGcc = (input) => {
    const { status, stdout, stderr } = spawnSync(binary, { input, encoding: "utf8", env: { ASAN_OPTIONS } });
    return { hasFailed: status !== 0, stdout, line: Number(stderr.split(`${name}:`)[1]?.match(/\d+/)) };
  };
  return { code, program: await starting, runWithGcc };
}

/** GCC's sanitizers miss these or give no line: they happen inside its libraries, or stay within a variable. */
const MISSED_BY_GCC = [
  "extract",
  "through",
  "word",
  "gets",
  "position",
  "reference",
  "popped",
  "find",
  "empty",
  "next",
  "previous",
  "hash",
];

for (const name of ["errors.cpp", "errors.c"]) {
  test(`each error of ${name} is worded, at the line where GCC's sanitizers stop`, async ({ start }) => {
    const { code, program, runWithGcc } = await buildBoth(start, name);
    const errors = code.split("\n").flatMap((text, index) => {
      const [, what, message] = /\/\/ (\w+): (.*)/.exec(text) ?? [];
      return what ? { what, message, line: index + 1 } : [];
    });
    expect(errors.length).toBeGreaterThan(8);
    for (const { what, message, line } of errors) {
      const input = `${what} 26\n1234567890\n`;
      const verdict = { ending: "undefined", message: expect.stringContaining(message), line };
      expect.soft(await program.run(input), what).toMatchObject(verdict);
      if (!MISSED_BY_GCC.includes(what))
        expect.soft(runWithGcc(input), what).toMatchObject({ hasFailed: true, line });
    }
    expect(await program.run("none 26")).toMatchObject(printed(runWithGcc("none 26").stdout));
  });
}

test("right code near the edges passes, as it does with GCC's sanitizers", async ({ start }) => {
  const { program, runWithGcc } = await buildBoth(start, "idioms.cpp");
  const input = "5 abcde z 7 8\na line\n3 1 4 1 5\n";
  const { hasFailed, stdout } = runWithGcc(input);
  expect(hasFailed).toBe(false);
  expect(await program.run(input)).toMatchObject(printed(stdout));
});

test("a range that ends at &v[n] is no index, and a run without checks goes past an error", async ({
  start,
}) => {
  const code = `#include <bits/stdc++.h>
  int main() {
    int at; std::cin >> at;
    std::vector<int> v = {3, 1, 2}; v.reserve(9); std::sort(&v[0], &v[3]);
    v[at] = 7; std::cout << v[0];
  }`;
  const program = await start({ language: "cpp", code }, CHECKED);
  expect(await program.run("1")).toMatchObject(printed("1"));
  expect(await program.run("3")).toMatchObject({ ending: "undefined", line: 5 });
  expect(await program.runUnchecked("3")).toMatchObject(printed("1"));
});

test("a limit is only passed if a run without checks passes it", async ({ start }) => {
  const code = `#include <stdio.h>
  #include <stdlib.h>
  char *volatile block;
  int down(int left) { return left ? down(left - 1) + !block : 0; }
  int main() { int n; scanf("%d", &n); while (n--) block = malloc(8); printf("%d", down(500000)); }`;
  const program = await start({ language: "c", code }, { ...CHECKED, memoryLimitBytes: 20 << 20 });
  const [few, many, tooMany] = [
    await program.run("9"),
    await program.run("1000000"),
    await program.run("2000000"),
  ];
  expect([few.ending, many.ending, tooMany.ending]).toEqual(["ok", "ok", "memory"]);
  expect([codesOf(few.notes), codesOf(many.notes)]).toEqual([[], ["ran-unchecked"]]);
});
