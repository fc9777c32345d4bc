// Shortening labels, and turning texts into an editor's documents.

import { expect, test } from "vitest";
import { CHUNK, smallestChange, toDocumentInChunks } from "../../www/editor/document.ts";
import { formatShare } from "../../www/lib/numbers.ts";
import { fitName, fitNames } from "../../www/pictures/frame/text.ts";
import { rounded } from "../../www/ui/words.ts";
import { fakeTextMetrics } from "./fake-browser.ts";

test.each([
  ["compile", 7, "compile"],
  ["compile", 5, "comp…"],
  ["compile", 3, ""],
  ["src/deep/a.c", 5, "a.c"],
  ["Task 12", 4, "12"],
  ["package12", 7, "pack…12"],
])("%s in the room of %i characters is '%s'", (name, characters, fitted) => {
  fakeTextMetrics();
  expect(fitName(name, 6 * characters)).toBe(fitted);
});

test("names that would look alike lose the words that they share", () => {
  fakeTextMetrics();
  const names = ["compile__zlib", "compile__lua", "link"];
  expect(fitNames(names, 6 * 8)).toEqual(["…zlib", "…lua", "link"]);
});

test("only all is 100%, and only none is 0%", () => {
  expect([0, 0.001, 0.5, 0.999, 1].map(formatShare)).toEqual(["0%", "1%", "50%", "99%", "100%"]);
});

test("the smallest change leaves the common start and end alone", () => {
  expect(smallestChange("a 3 b", "a 12 b")).toEqual({ from: 2, to: 3, insert: "12" });
  expect(smallestChange("aa", "aaa")).toEqual({ from: 2, to: 2, insert: "a" });
});

test("a CRLF on the border of two chunks is one line end", async () => {
  const built = await toDocumentInChunks(`${"a".repeat(CHUNK - 1)}\r\nb`, () => true);
  expect([built?.lines, built?.line(2).text]).toEqual([2, "b"]);
});

test("a time in a tooltip is rounded for reading", () => {
  const times = [437.306, 4437.806, 12.25, 0.001234, 7, 0.1 + 0.2];
  expect(times.map(rounded)).toEqual(["437", "4,438", "12.25", "0.00123", "7", "0.3"]);
});
