// Has the checks ask for 8 bytes at each `%lld` of `scanf`, if Clang has warned that a target may have fewer.
//
// A `size_t` or a `long` has 8 bytes on a judge's machine and may have 4 here, and only Clang can tell it from an `int`.

import type { ClangDiagnostic } from "../diagnostics.ts";

const WRONG_TARGET = /^format specifies type '[^']*\*'.* but the argument has type (.*)/;
const POINTER_WIDE = /'(?:unsigned )?long \*'/;

/** runtime/checks_library.c looks for the variable that this adds. */
export function checkWideScans(ir: string, diagnostics: ClangDiagnostic[]): string {
  const targets = diagnostics.flatMap(({ message }) => WRONG_TARGET.exec(message)?.[1] ?? []);
  const isSafe = targets.length > 0 && !targets.some((type) => POINTER_WIDE.test(type));
  return isSafe ? `${ir}\n@judge_checks_wide_scans = constant i8 1\n` : ir;
}
