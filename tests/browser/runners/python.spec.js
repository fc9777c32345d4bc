// Python programs: the ways to read and write, fresh state, the endings, and errors.

import { readFileSync } from "node:fs";
import { codesOf, expect, expectLimits, printed, test } from "./fixtures.js";

const python = (code) => ({ language: "python", code });

/** Starting Python takes seconds, so one program runs the first line of its input as code. */
const DRIVER = `import collections, os, sys
def first_line():
    line = b""
    while (byte := os.read(0, 1)) not in b"\\n": line += byte
    return line.decode().replace("|", "\\n")
exec(first_line())`;

/** Each prints the sum of the numbers on the line after it. */
const SUMS = [
  "total = 0|try:|  while True: total += sum(map(int, input().split()))|except EOFError: print(total)",
  "import io|read = io.BytesIO(os.read(0, os.fstat(0).st_size)).readline|print(min(sys.maxsize - 2**62, sum(map(int, read().split()))))",
  "def main(): sys.stdout.write(f'{sum(int(word) for line in sys.stdin for word in line.split())}\\n')|if __name__ == '__main__': sys.exit(main())",
  "print(sum(map(int, input().split())))",
  "sys.stdout.buffer.write(b'%d\\n' % sum(map(int, sys.stdin.buffer.read().split())))",
  "out = open(1, 'w')|out.write(f'{sum(map(int, open(0).read().split()))}\\n')",
  "os.write(1, b'%d\\n' % sum(map(int, os.read(0, os.fstat(0).st_size).split())))",
  "print(sum(map(int, open('/dev/stdin').readlines()[-1].split())))|exit()|print('unreached')",
  "import fileinput|for line in fileinput.input(): print(sum(map(int, line.split())), flush=True)|os._exit(0)",
  "import atexit, io|sys.stdout = kept = io.StringIO()|atexit.register(lambda: sys.__stdout__.write(kept.getvalue()))|print(eval(input().replace(' ', '+')))",
  "from concurrent.futures import ThreadPoolExecutor|with ThreadPoolExecutor(1) as pool: print(sum(pool.map(int, pool.submit(input).result().split())))",
  "import threading, resource|resource.setrlimit(resource.RLIMIT_STACK, (-1, -1))|threading.stack_size(1 << 26)|threading.Thread(target=lambda: print(sum(map(int, input().split())))).start()",
];

test("every usual way to read, write and recurse works, from a fresh state", async ({ start }) => {
  const program = await start(python(DRIVER));
  for (const code of SUMS) expect(await program.run(`${code}\n1 2 3\n`), code).toMatchObject(printed("6\n"));

  const change =
    "import builtins, decimal|kept = builtins.added = sys.added = 1|decimal.getcontext().prec = 3";
  expect(
    await program.run(`${change}|sys.setrecursionlimit(5000)|print('aside', file=sys.stderr)`),
  ).toMatchObject({
    ...printed(""),
    stderr: "aside\n",
  });
  const inspect =
    "import builtins, decimal|print(__name__, 'kept' in globals(), hasattr(builtins, 'added'), hasattr(sys, 'added'), decimal.getcontext().prec, sys.getrecursionlimit())";
  expect(await program.run(inspect)).toMatchObject(printed("__main__ False False False 28 1000\n"));

  const litter =
    "collections.Counter.added = 1|sys.path.append('x')|os.environ['ADDED'] = '1'|open('kept', 'w')|del os.sep|sys.stdout.close()";
  expect(await program.run(litter)).toMatchObject(printed(""));
  const search =
    "print(hasattr(collections.Counter, 'added'), 'x' in sys.path, 'ADDED' in os.environ, os.listdir(), os.sep)";
  expect(await program.run(search)).toMatchObject(printed("False False False [] /\n"));

  const depth = "sys.setrecursionlimit(10**9)|def depth(n): return n and depth(n - 1) + 1";
  expect(await program.run(`${depth}|print(depth(10**6))`)).toMatchObject(printed("1000000\n"));
  const cached = `${depth}|import functools|depth = functools.lru_cache(None)(depth)|print(depth(10**5))`;
  expect(await program.run(cached)).toMatchObject(printed("100000\n"));
});

test("a program's own buffered streams leave nothing on standard error", async ({ start }) => {
  const stream = "class Out(io.IOBase):\n  def flush(self): os.write(1, b'')\nout = Out()\nout.cycle = out";
  const program = await start(python(`import gc, io, os\ngc.collect()\n${stream}\nprint(1)`));
  for (const _again of [1, 2]) expect(await program.run("")).toMatchObject({ ...printed("1\n"), stderr: "" });
});

test("each limit has its own ending, and a crash has its line and traceback", async ({ start }) => {
  const code = readFileSync(new URL("programs/endings.py", import.meta.url), "utf8");
  const program = await start(python(code), { memoryLimitBytes: 500 << 20 });
  await expectLimits(program, {
    loop: "time",
    print: "output",
    recurse: "stack",
    allocate: "memory",
    stubborn: "time",
  });
  for (const [input, line] of Object.entries({ unlimited: 11, native: 15 })) {
    expect(await program.run(input)).toMatchObject({
      ending: "stack",
      message: "the recursion is too deep",
      line,
    });
    expect(await program.run("ok")).toMatchObject(printed("ok\n"));
  }
  expect(await program.run("divide")).toMatchObject({
    ending: "crash",
    message: "ZeroDivisionError: division by zero",
    line: 7,
    stdout: "before\n",
    stderr: expect.stringMatching(
      /^Traceback.*\n {2}File "main.py", line \d+, in <module>\n.*divide\(\)\n.*line 7/,
    ),
  });
  expect(await program.run("deep")).toMatchObject(printed("100000\ndeep\n"));
  expect(await program.run("chain")).toMatchObject(printed("chain\n"));
  expect(codesOf((await program.run("index")).notes)).toEqual(["narrow-index"]);
  expect(await program.run("exit")).toMatchObject({ ending: "crash", message: "exit code 3" });
});

test("a syntax error and a missing module have their place", async ({ start }) => {
  const { error } = await start(python("n = 1\nprint 'two'\n"));
  expect(error).toMatchObject({ code: "compile", diagnostics: [{ line: 2, column: 1 }] });
  const missing = await start(python("try:\n  import local\nexcept ImportError:\n  pass\nimport numpy\n"));
  expect(missing.error).toMatchObject({
    message: expect.stringContaining("numpy"),
    diagnostics: [{ line: 5 }],
  });
});
