// Both sides of a worker that has a wasm module of its own, answers one message, and is ended.

export type Reply<T> = { value: T } | { reason: string };

/** `ifUnavailable` is the reason if the worker does not start. */
export function callOnce<T>(worker: Worker, message: unknown, ifUnavailable: string): Promise<Reply<T>> {
  const { promise, resolve } = Promise.withResolvers<Reply<T>>();
  worker.onmessage = ({ data }: MessageEvent<Reply<T>>) => resolve(data);
  worker.onerror = () => resolve({ reason: ifUnavailable });
  worker.postMessage(message);
  return promise.finally(() => worker.terminate());
}

/** In the worker: loads its module, and gives the value of `work` or the reason why there is none. */
export async function replyOf<T>(
  init: () => Promise<unknown>,
  work: () => T | Promise<T>,
  reasons: { unavailable: string; trap: string },
): Promise<Reply<T>> {
  try {
    await init();
  } catch {
    return { reason: reasons.unavailable };
  }
  try {
    return { value: await work() };
  } catch (thrown) {
    const isTrap = thrown instanceof WebAssembly.RuntimeError;
    return { reason: isTrap ? reasons.trap : String(Object(thrown).message) };
  }
}
