// Takes the check of an array's bounds off sums such as `grid[0] + rows * columns`, which only make an address.
//
// Clang checks these as it does an index, and GCC does not. What is read or written there is still checked.

/** The place that Clang records for a check: of the operator for a sum, and of the array for an index. */
const PLACE = /(?<=\{ ptr @\.src[.\d]*, i32 )(\d+), i32 (\d+)(?= \})/g;
/** All the checks in a macro have the place of its use. This finds the macros that add to a row. */
const MACRO_WITH_SUM = /^[ \t]*#[ \t]*define[ \t]+(\w+)(?:.|\\\r?\n)*?(?:\[0\]|\*\(?\w+)\)*\s*\+(?![+=])/gm;

/** Sets their line to 0, which runtime/checks_values.c passes over. */
export function allowOffsets(ir: string, code: string): string {
  const lines = code.split(/\r\n?|\n/).map((line) => new TextEncoder().encode(line));
  const sums = new Set(["+", "-", ...Array.from(code.matchAll(MACRO_WITH_SUM), ([, name]) => name)]);
  return ir.replace(PLACE, (place, line: string, column: string) => {
    const rest = new TextDecoder().decode(lines[Number(line) - 1]?.subarray(Number(column) - 1));
    return sums.has(/^(\w+|.)/.exec(rest)?.[0] ?? "") ? "0, i32 0" : place;
  });
}
