/** Fetches a toolchain's large files, and keeps them in the browser's cache. */

import { DOWNLOAD_FAILED } from "./rpc.ts";

/** The addresses are absolute by the time that a worker gets them. */
export interface Kit {
  scripts: Record<string, string>;
  /** Each is packed with gzip, since a static host may not compress it. */
  files: Record<string, { url: string; bytes: number }>;
}

export interface Progress {
  bytes: number;
  total: number;
}

export type Downloaded = (name: string) => Uint8Array<ArrayBuffer>;

const STALL_MILLISECONDS = 60_000;
const fetchFromHost = self.fetch.bind(self);

/**
 * The toolchains fetch their files by fixed names. So from here on, this worker's `fetch` answers
 * from what was downloaded, and reaches no host.
 */
export async function download(
  kit: Kit,
  report: (progress: Progress) => void,
): Promise<Downloaded> {
  const entries = Object.entries(kit.files);
  const progress = { bytes: 0, total: entries.reduce((sum, [, file]) => sum + file.bytes, 0) };
  let reported = -1;
  const count = (bytes: number) => {
    progress.bytes += bytes;
    const percent = Math.floor((100 * progress.bytes) / progress.total);
    if (percent !== reported) report(progress);
    reported = percent;
  };
  const files = new Map(
    await Promise.all(
      entries.map(async ([name, file]) => [name, await unpacked(name, file.url, count)] as const),
    ),
  );
  const downloaded: Downloaded = (name) => {
    const data = files.get(name);
    if (!data) throw new TypeError(`${name} is not part of this site`);
    return data;
  };
  self.fetch = async (address) => {
    const name = String(address).split("/").pop() ?? "";
    return new Response(downloaded(name), { headers: { "Content-Type": "application/wasm" } });
  };
  return downloaded;
}

export async function importScript<Module>(kit: Kit, name: string): Promise<Module> {
  try {
    return await import(/* @vite-ignore */ String(kit.scripts[name]));
  } catch {
    throw new Error(DOWNLOAD_FAILED);
  }
}

async function unpacked(name: string, url: string, count: (bytes: number) => void) {
  // There is no cache on plain HTTP or in some private windows, and it may be full.
  const cacheName = `signalcab ${new URL(name, url)}`;
  const cache = await self.caches?.open(cacheName).catch(() => undefined);
  const kept = await cache?.match(url).catch(() => undefined);
  const unpacker = new DecompressionStream("gzip");
  try {
    const packed = await (kept ? kept.blob() : fetched(url, count));
    if (kept) count(packed.size);
    const data = await new Response(packed.stream().pipeThrough(unpacker)).arrayBuffer();
    if (cache && !kept) await replace(cache, url, packed).catch(() => {});
    return new Uint8Array(data);
  } catch {
    await cache?.delete(url);
    throw new Error(DOWNLOAD_FAILED);
  }
}

async function fetched(url: string, count: (bytes: number) => void): Promise<Blob> {
  const stalled = new AbortController();
  const watch = () => setTimeout(() => stalled.abort(), STALL_MILLISECONDS);
  let timer = watch();
  try {
    const response = await fetchFromHost(url, { signal: stalled.signal });
    if (!response.ok || !response.body) throw new Error(response.statusText);
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, output) {
        clearTimeout(timer);
        timer = watch();
        count(chunk.length);
        output.enqueue(chunk);
      },
    });
    return new Blob([await new Response(response.body.pipeThrough(counter)).arrayBuffer()]);
  } finally {
    clearTimeout(timer);
  }
}

/** A file's address changes with its contents, so any other entry is an older version. */
async function replace(cache: Cache, url: string, packed: Blob): Promise<void> {
  for (const old of await cache.keys()) if (old.url !== url) await cache.delete(old);
  await cache.put(url, new Response(packed));
}
