// Writes a table as CSV in which users' text stays text, even when a spreadsheet opens it.

/** Wherever a spreadsheet could start a cell and find a formula, as in src/text/csv_writer.rs. */
const FORMULA_START = /(^|[;\t])(?=['" ]*[=+\-@\t\r])/g;
const NUMBER = /^[-+]?\d+(\.\d+)?%?$/;

function cellOf(value: string | number | undefined): string {
  const text = String(value ?? "");
  const guarded = NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'");
  return /[",\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function csvOf(rows: (string | number | undefined)[][]): string {
  return rows.map((row) => `${row.map(cellOf).join()}\n`).join("");
}
