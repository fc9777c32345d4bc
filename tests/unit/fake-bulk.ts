// Stands in for www/storage/bulk.ts, with the fake browser's map in the place of IndexedDB.

import type { FakeStorage } from "./fake-browser.ts";

const table = () => (localStorage as unknown as FakeStorage).bulk;

export const prepareBulk = () => {};
export const readBulk = async (key: string) => structuredClone(table().items.get(key));
export const deleteBulk = async (key: string) => table().items.delete(key);
export const writeBulk = (key: string, value: unknown) => updateBulk(key, () => value);

export async function updateBulk(key: string, change: (stored: unknown) => unknown) {
  if (table().isFull) throw new DOMException("full", "QuotaExceededError");
  table().items.set(key, structuredClone(change(table().items.get(key))));
}
