// Takes the check of an array's bounds off sums such as `grid[0] + rows * columns`, which only make an address.
//
// Clang checks these as it does an index, and GCC does not. What is read or written there is still checked.

/** The place that Clang records for a check: of the operator for a sum, and of the array for an index. */
const PLACE = /(?<=\{ ptr @\.src[.\d]*, i32 )(\d+), i32 (\d+)(?= \})/g;

/** Sets their line to 0, which runtime/checks_values.c passes over. */
export function allowOffsets(ir: string, code: string): string {
  const lines = code.split(/\r\n?|\n/).map((line) => new TextEncoder().encode(line));
  return ir.replace(PLACE, (place, line: string, column: string) => {
    const character = String.fromCharCode(lines[Number(line) - 1]?.[Number(column) - 1] ?? 0);
    return "+-".includes(character) ? "0, i32 0" : place;
  });
}
