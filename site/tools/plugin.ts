/** Puts into the site what Vite does not bundle: the toolchains, the lesson and the licences. */

import { gzipSync } from "node:zlib";
import type { Plugin, Rollup } from "vite";
import type { Kit } from "../src/workers/downloads.ts";
import { compilerFiles } from "./compiler.ts";
import { digest, readModule, remembered } from "./files.ts";
import { lessonHtml } from "./lesson.ts";
import { licences } from "./licences.ts";
import { pythonFiles } from "./python.ts";

type Publish = (name: string, data: Buffer) => string;

const MODULES: Record<string, (publish: Publish) => string | Promise<string>> = {
  "virtual:prepared": preparedModule,
  "virtual:lesson/en": (publish) => exported(lessonHtml("lesson.md", publish)),
  "virtual:lesson/zh": (publish) => exported(lessonHtml("lesson.zh.md", publish)),
};

export function preparedFiles(): Plugin {
  return {
    name: "prepared-files",
    resolveId: (id) => (id in MODULES ? id : null),
    load(id) {
      return MODULES[id]?.(publisher(this));
    },
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "licences.txt", source: licences() });
    },
  };
}

/** A file's name holds its digest, so that no cache can serve an old one. */
function publisher(context: Rollup.PluginContext): Publish {
  return (name, source) => {
    const fileName = `assets/${digest(source)}-${name.replaceAll("+", "x")}`;
    context.emitFile({ type: "asset", fileName, source });
    return fileName;
  };
}

function exported(html: string): string {
  return `export default ${JSON.stringify(html)};`;
}

async function preparedModule(publish: Publish): Promise<string> {
  const python = await pythonFiles();
  const kits = {
    python: await published(publish, python.files, {
      pyodide: "pyodide/pyodide.mjs",
      "pyodide.asm": "pyodide/pyodide.asm.mjs",
    }),
    compiler: await published(publish, await compilerFiles(), {
      clang: "@yowasp/clang/gen/bundle.js",
    }),
  };
  return `export const kits = ${JSON.stringify(kits)}; export const sample = ${python.sample};`;
}

async function published(
  publish: Publish,
  files: Map<string, Buffer>,
  scripts: Record<string, string>,
): Promise<Kit> {
  const kit: Kit = { scripts: {}, files: {} };
  for (const [name, path] of Object.entries(scripts)) {
    kit.scripts[name] = publish(`${name}.js`, readModule(path));
  }
  for (const [name, data] of files) {
    // Some hosts would announce a .gz as an encoding, and have the browser unpack it.
    const packed = await remembered(`${name}.gzip`, [data], () => gzipSync(data));
    kit.files[name] = { url: publish(`${name}.gzip`, packed), bytes: packed.length };
  }
  return kit;
}
