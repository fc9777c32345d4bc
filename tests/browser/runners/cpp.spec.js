// C and C++ programs as contestants write them, their endings, and their compiler errors.

import { readFileSync } from "node:fs";
import { codesOf, expect, expectLimits, printed, test } from "./fixtures.js";

const read = (name) => readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8");
const cpp = (code, standard) => ({ language: "cpp", code, standard });
const lineOf = (code, text) => code.slice(0, code.indexOf(text)).split("\n").length;

/** Each program's last comment holds its input, and what it prints with GCC on x86-64, once any clashing names are changed. */
for (const [name, label, notes] of [
  ["habits.cpp", "C++17", ["missing-return", "renamed", "windows-format"]],
  ["exceptions.cpp", "C++17", []],
  ["modern.cpp", "C++20", ["narrow-long"]],
  ["old.cpp", "C++98", ["renamed"]],
  ["poj.cpp", "C++17", ["renamed", "windows-format"]],
  ["fast-io.cpp", "C++17", ["long-double"]],
  ["constants.cpp", "C++17", []],
  ["glibc.c", "C", []],
  ["plain.c", "C", []],
  ["uva.c", "C", []],
  ["c-headers.c", "C++17", ["not-c"]],
]) {
  test(`${name} prints what it does on a judge's machine`, async ({ start }) => {
    const code = read(name);
    const [, input, output] = /\/\* Input:\n(.*)Output:\n(.*)\*\/\n$/s.exec(code);
    const program = await start(
      { code, language: name.split(".")[1] },
      { isChecked: !notes.includes("missing-return") },
    );
    for (const _again of [1, 2]) expect(await program.run(input)).toMatchObject(printed(output));
    expect([program.label, codesOf(program.notes)]).toEqual([label, notes]);
  });
}

test("recursion goes a million calls deep, each limit has its own ending, and a crash has its line", async ({
  start,
}) => {
  const code = read("endings.cpp");
  const program = await start(cpp(code, "c++11"), { memoryLimitBytes: 300 << 20 });
  const deep = await program.run("deep");
  expect(deep).toMatchObject({ ...printed("1000000 1000000 caught\ndeep\n"), stderr: "aside\n" });
  expect(deep.memoryBytes).toBeGreaterThan(200e6);
  await expectLimits(program, {
    loop: "time",
    print: "output",
    allocate: "memory",
    huge: "memory",
    recurse: "stack",
    locals: "stack",
  });
  for (const [input, message] of Object.entries({
    assert: "assertion failed: what.empty()",
    divide: "divide by zero",
    wild: "memory access out of bounds",
    throw: "uncaught exception out_of_range: vector",
    exit: "exit code 3",
  }))
    expect(await program.run(input)).toMatchObject({
      ending: "crash",
      message,
      line: lineOf(code, `"${input}"`),
    });
  expect(await program.run("hang", 500)).toMatchObject({
    ending: "time",
    stdout: "ready\nset\n",
    stderr: "stuck",
  });
  expect((await program.run("null")).message).toContain("null pointer");

  const withFiles = await program.run("files 42");
  expect(withFiles).toMatchObject(printed("files 42\n"));
  expect(codesOf(withFiles.notes)).toEqual(["opens-files"]);
});

test("C has the same endings", async ({ start }) => {
  const code = read("endings.c");
  const program = await start({ language: "c", code }, { memoryLimitBytes: 100 << 20 });
  await expectLimits(program, { loop: "time", print: "output", allocate: "memory", recurse: "stack" });
  expect(await program.run("divide")).toMatchObject({ ending: "crash", line: lineOf(code, '"divide"') });
});

test("an error has its line and column in the program as it was typed", async ({ start }) => {
  const { error } = await start(
    cpp(`#include <bits/stdc++.h>
struct Point {};
int main() { /* é */ long count = missing; }
void order(Point *points) { std::sort(points, points + 2); }`),
  );
  expect(error.code).toBe("compile");
  expect(error.diagnostics[0]).toEqual({
    severity: "error",
    message: "use of undeclared identifier 'missing'",
    line: 3,
    column: 35,
  });
  expect(error.diagnostics[1]).toMatchObject({
    message: expect.stringContaining("invalid operands"),
    line: 4,
  });
});

test("a chosen standard is kept to, and a linker's error is told", async ({ start }) => {
  const old = await start(cpp("#include <optional>\nstd::optional<int> maybe;\nint main() {}", "c++14"));
  expect(old.error).toMatchObject({ code: "compile", diagnostics: [{ line: 2 }] });
  const { error } = await start({
    language: "c",
    code: "int absent(void);\nint main() { return absent(); }",
  });
  expect(error).toMatchObject({ code: "compile", message: "undefined symbol: absent" });
  const mainless = await start({ language: "c", code: "int solve() { return 0; }" });
  expect(mainless.error).toMatchObject({ code: "compile", message: "the program has no function main" });
});
