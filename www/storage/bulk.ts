// Texts that are too long for local storage, kept in IndexedDB.

const DATABASE = "topolane";
const TABLE = "texts.v1";

/** Stays open, so that a write can start in the moment before the page closes. */
let connection: Promise<IDBDatabase> | undefined;
let pendingWrites = 0;

function disconnect(): void {
  void connection?.then((database) => database.close());
  connection = undefined;
}

function connect(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => {
      request.result.onversionchange = disconnect;
      request.result.onclose = disconnect;
      resolve(request.result);
    };
    request.onerror = () => reject(request.error);
  });
}

/** Connects ahead of the first write. A failure is met again, and reported, by that write. */
export function prepareBulk(): void {
  readBulk("").catch(() => undefined);
}

/** Transactions take effect in the order of the calls. */
async function transact<T>(
  mode: IDBTransactionMode,
  act: (table: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  connection ??= connect();
  const database = await connection.catch((thrown) => {
    connection = undefined;
    throw thrown;
  });
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction(TABLE, mode);
    const request = act(transaction.objectStore(TABLE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
    transaction.commit();
  });
}

export function readBulk(key: string): Promise<unknown> {
  return transact("readonly", (table) => table.get(key));
}

export function writeBulk(key: string, value: unknown): Promise<unknown> {
  pendingWrites += 1;
  return transact("readwrite", (table) => table.put(value, key)).finally(() => {
    pendingWrites -= 1;
  });
}

export function isWritingBulk(): boolean {
  return pendingWrites > 0;
}

export function deleteBulk(key: string): Promise<unknown> {
  return transact("readwrite", (table) => table.delete(key));
}
