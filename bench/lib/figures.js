// Reference figures in, and summaries out.

import { readFileSync } from "node:fs";

/**
 * The rows of a CSV file without quotes, as objects keyed by its header.
 * @param {string} path
 */
export function readRows(path) {
  const [header, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number[]} values */
export const mean = (values) => sum(values) / values.length;
/** @param {number[]} values */
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));
/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number} value */
export const amount = (value) => value.toLocaleString("en-US", { maximumFractionDigits: 2 });
/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(2)}%`;
