/** The repository's files, and a store for build steps that are too slow to repeat. */

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export function fromRoot(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function read(path: string): Buffer {
  return fs.readFileSync(fromRoot(path));
}

export function readModule(path: string): Buffer {
  return read(`site/node_modules/${path}`);
}

/** Each file below a folder, by its path from there. */
export function readFolder(folder: string): Map<string, Buffer> {
  const paths = fs.readdirSync(fromRoot(folder), { recursive: true, encoding: "utf8" });
  return new Map(
    paths
      .map((path) => path.replaceAll("\\", "/"))
      .filter((path) => fs.statSync(fromRoot(`${folder}/${path}`)).isFile())
      .sort()
      .map((path) => [path, read(`${folder}/${path}`)]),
  );
}

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 12);
}

/** What `make` gave when it last had these inputs. */
export async function remembered(
  name: string,
  inputs: (string | Uint8Array)[],
  make: () => Uint8Array | Promise<Uint8Array>,
): Promise<Buffer> {
  const path = join(fromRoot("build/site"), name, digest(...inputs));
  if (!fs.existsSync(path)) {
    console.log(`preparing ${name}`);
    const made = await make();
    fs.rmSync(dirname(path), { recursive: true, force: true });
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(`${path}.part`, made);
    fs.renameSync(`${path}.part`, path);
  }
  return fs.readFileSync(path);
}
