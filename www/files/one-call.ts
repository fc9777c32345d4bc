// Has a new worker answer one message, and ends it.

export type Reply<T> = { value: T } | { reason: string };

/** `ifUnavailable` is the reason if the worker does not start. */
export function callOnce<T>(worker: Worker, message: unknown, ifUnavailable: string): Promise<Reply<T>> {
  const { promise, resolve } = Promise.withResolvers<Reply<T>>();
  worker.onmessage = ({ data }: MessageEvent<Reply<T>>) => resolve(data);
  worker.onerror = () => resolve({ reason: ifUnavailable });
  worker.postMessage(message);
  return promise.finally(() => worker.terminate());
}
