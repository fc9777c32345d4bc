// Sends the long lists of a reply ahead of it, in slices, since receiving a message blocks the page.

const SLICE_ITEMS = 8000;
/** Deep enough for the rows of a table of one of two timelines. */
const MAX_DEPTH = 5;
/** The items of a longer list than this hold no long lists themselves. */
const MAX_SEARCHED_ITEMS = 16;

/** A part of the list at `path` in the next reply. */
export interface Slice {
  path: string[];
  items: unknown[];
}

/** Gives the value with its long lists empty, and leaves the value itself as it is. */
export function withoutLongLists(value: unknown, send: (slice: Slice) => void, path: string[] = []): unknown {
  if (Array.isArray(value) && value.length > SLICE_ITEMS) {
    for (let at = 0; at < value.length; at += SLICE_ITEMS)
      send({ path, items: value.slice(at, at + SLICE_ITEMS) });
    return [];
  }
  if (path.length >= MAX_DEPTH) return value;
  const within = (key: string, part: unknown) => withoutLongLists(part, send, [...path, key]);
  if (Array.isArray(value))
    return value.length > MAX_SEARCHED_ITEMS ? value : value.map((item, at) => within(String(at), item));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, within(key, part)]));
}

/** Fills the lists that `withoutLongLists` emptied. */
export function restoreLists(value: unknown, slices: Slice[]): unknown {
  for (const { path, items } of slices)
    (path.reduce((part, key) => Object(part)[key], value) as unknown[]).push(...items);
  return value;
}
