// Texts that are too long for local storage, kept in IndexedDB.

import { sharedPromise } from "../lib/cache.ts";

const DATABASE = "topolane";
const TABLE = "texts.v1";

/** Stays open, so that a write can start in the moment before the page closes. */
const connect = sharedPromise(
  (forget) =>
    new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(DATABASE, 1);
      const disconnect = () => {
        request.result.close();
        forget();
      };
      request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
      request.onsuccess = () => {
        request.result.onversionchange = disconnect;
        request.result.onclose = disconnect;
        resolve(request.result);
      };
      request.onerror = () => reject(request.error);
    }),
);

/** Connects ahead of the first write. A failure is met again, and reported, by that write. */
export function prepareBulk(): void {
  readBulk("").catch(() => undefined);
}

/** Transactions take effect in the order of the calls. */
async function transact<T>(
  mode: IDBTransactionMode,
  act: (table: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const database = await connect();
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction(TABLE, mode);
    const request = act(transaction.objectStore(TABLE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
    // A request with a handler is followed by another.
    if (!request.onsuccess) transaction.commit();
  });
}

export function readBulk(key: string): Promise<unknown> {
  return transact("readonly", (table) => table.get(key));
}

export function writeBulk(key: string, value: unknown): Promise<unknown> {
  return transact("readwrite", (table) => table.put(value, key));
}

/** Reads and writes in one transaction, so that no other tab comes in between. */
export function updateBulk(key: string, change: (stored: unknown) => unknown): Promise<unknown> {
  return transact("readwrite", (table) => {
    const request = table.get(key);
    request.onsuccess = () => table.put(change(request.result), key);
    return request;
  });
}

export function deleteBulk(key: string): Promise<unknown> {
  return transact("readwrite", (table) => table.delete(key));
}
