// Fetches toolchain files from the site on first use, and keeps them unpacked in the browser's Cache Storage.
//
// A file's name holds a hash of its content, so it outlasts every update of the site that leaves it alone.

import built, { type Manifest } from "virtual:toolchains";
import type { Standard } from "../common/languages.ts";
import { StartError, type StartOptions } from "../common/program.ts";

/** A standard names its precompiled header. */
export type ToolchainFile = "llvm" | "sysroot" | Standard | "pyodide" | "python" | "pythonLibrary";

export const WASM_HEADERS = { "Content-Type": "application/wasm" };

const addressOf = (path: string): string => new URL(path, document.baseURI).href;
/** The site has no such file. The service worker answers for it, from the cache. */
const keptAddressOf = (path: string): string => `${addressOf(path)}.unpacked`;
const missing = (): StartError =>
  new StartError("toolchainMissing", "this copy of the site has no toolchains");
const ignore = (): undefined => undefined;

const POLL_MS = 1000;

/** Nothing while the files are being prepared. */
async function findManifest(): Promise<Manifest | undefined> {
  if (typeof built !== "string") return built;
  const response = await fetch(addressOf(built)).catch((error: Error) => {
    throw new StartError("download", `the toolchain could not be fetched: ${error.message}`);
  });
  return response.ok ? response.json() : undefined;
}

async function awaitManifest({ signal, onProgress }: StartOptions): Promise<Manifest> {
  for (;;) {
    const manifest = await findManifest();
    signal.throwIfAborted();
    if (manifest) return manifest;
    onProgress?.({ stage: "prepare" });
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
}

/** Nothing where the page is not served over HTTPS, or storage is off. Files are then fetched each time. */
async function openCache(): Promise<Cache | undefined> {
  // Several copies of the site may share an origin. The service worker leaves this name alone.
  return globalThis.caches?.open(`topolane-toolchains ${addressOf(".")}`).catch(ignore);
}

async function dropOutdated(cache: Cache, manifest: Manifest): Promise<void> {
  const current = Object.values(manifest).map((file) => file && keptAddressOf(file.path));
  for (const request of await cache.keys()) if (!current.includes(request.url)) await cache.delete(request);
}

async function download(path: string, signal: AbortSignal, onBytes: (count: number) => void): Promise<Blob> {
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, next) {
      onBytes(chunk.length);
      next.enqueue(chunk);
    },
  });
  try {
    const { ok, status, headers, body } = await fetch(addressOf(path), { signal });
    // Some hosts answer every unknown path with the page.
    if (status === 404 || (ok && headers.get("Content-Type")?.startsWith("text/html"))) throw missing();
    if (!ok || !body) throw new Error(`the server answered ${status}`);
    // Gzip's checksum also catches a download that was cut short.
    return await new Response(body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"))).blob();
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof StartError) throw error;
    throw new StartError("download", `the toolchain could not be fetched: ${(error as Error).message}`);
  }
}

/** Whether `loadToolchain` would fetch nothing. */
export async function isKept(names: ToolchainFile[]): Promise<boolean> {
  const [cache, manifest = {}] = [await openCache(), await findManifest().catch(ignore)];
  const kept = ((await cache?.keys()) ?? []).map(({ url }) => url);
  return names.map((name) => manifest[name]).every((file) => file && kept.includes(keptAddressOf(file.path)));
}

/** A kept file as the service worker serves it. Rejects where there is no such worker or file. */
export async function fetchKept(name: ToolchainFile): Promise<Response> {
  const file = (await findManifest())?.[name];
  if (!file || !navigator.serviceWorker?.controller) throw missing();
  return fetch(keptAddressOf(file.path));
}

export async function loadToolchain<Name extends ToolchainFile>(
  names: Name[],
  options: StartOptions,
): Promise<Record<Name, Blob>> {
  const { signal, onProgress } = options;
  const [cache, manifest] = [await openCache(), await awaitManifest(options)];
  const files = await Promise.all(
    names.map(async (name) => {
      const file = manifest[name];
      if (!file) throw missing();
      const response = await cache?.match(keptAddressOf(file.path)).catch(ignore);
      return { ...file, name, kept: await response?.blob().catch(ignore) };
    }),
  );
  const totalBytes = files.reduce((sum, { bytes, kept }) => sum + (kept ? 0 : bytes), 0);
  let loadedBytes = 0;
  const onBytes = (count: number): void => {
    loadedBytes += count;
    onProgress?.({ stage: "download", loadedBytes, totalBytes });
  };
  if (totalBytes > 0) onBytes(0);
  const entries = await Promise.all(
    files.map(async ({ name, path, kept }) => {
      if (kept) return [name, kept];
      const blob = await download(path, signal, onBytes);
      // Only this file is compiled straight from its response, which needs the type.
      const headers = name === "llvm" ? WASM_HEADERS : {};
      // With the storage full, the program still runs.
      await cache?.put(keptAddressOf(path), new Response(blob, { headers })).catch(ignore);
      return [name, blob];
    }),
  );
  if (cache && totalBytes > 0) await dropOutdated(cache, manifest).catch(ignore);
  signal.throwIfAborted();
  return Object.fromEntries(entries);
}
