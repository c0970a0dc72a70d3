/** Where the toolchains' files lie, as the build named them. */

import { kits } from "virtual:prepared";
import type { Kit } from "../workers/downloads.ts";

export type KitName = keyof typeof kits;

export function kitOf(name: KitName): Kit {
  const kit = structuredClone(kits[name]);
  const absolute = (path: string) => new URL(path, document.baseURI).href;
  for (const file of Object.values(kit.files)) file.url = absolute(file.url);
  for (const [script, path] of Object.entries(kit.scripts)) kit.scripts[script] = absolute(path);
  return kit;
}
