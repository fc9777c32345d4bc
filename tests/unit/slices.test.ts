// The long lists of a worker's reply, which cross in slices.

import { expect, test } from "vitest";
import { restoreLists, type Slice, withoutLongLists } from "../../www/core/slices.ts";

test("a reply arrives whole, and no message holds a long list", () => {
  const long = Array.from({ length: 20_000 }, (_, task) => ({ task }));
  const reply = [undefined, { bars: long, tables: [{ rows: long }], edges: new Uint32Array(3), text: "a" }];
  const slices: Slice[] = [];
  const rest = withoutLongLists(reply, (slice) => slices.push(structuredClone(slice)));
  expect(JSON.stringify(rest).length).toBeLessThan(200);
  expect(slices.map(({ items }) => items.length)).toEqual([8000, 8000, 4000, 8000, 8000, 4000]);
  expect(restoreLists(structuredClone(rest), slices)).toEqual(reply);
});
