/** Python's files, and what `signalcab.browser.preparing` works out beforehand. */

import { loadPyodide, type PyodideAPI, version } from "pyodide";
import { readFolder, readModule, remembered } from "./files.ts";

/** The page needs neither street networks, nor the command, nor what Cython reads and makes. */
const LEFT_OUT = /^(sumo|cli)\/|__pycache__|\.(so|pyd|pxd|po|c)$/;
/** What the inputs of a stress test and their answers depend on. */
const ORACLE =
  /^(engine|grid|dispatch)\/|^contest\/(attacks|case|diagnosing\/(stress|probes))|preparing/;

export async function pythonFiles() {
  const sources = [...readFolder("src/signalcab")].filter(([path]) => !LEFT_OUT.test(path));
  const inputs = (only: RegExp) => [version, ...sources.filter(([path]) => only.test(path)).flat()];
  let python: PyodideAPI | undefined;
  const prepared = async (name: string, only: RegExp, ...given: string[]) =>
    remembered(name, [...inputs(only), ...given], async () => {
      python ??= await pythonWith(sources);
      return python
        .pyimport("signalcab.browser.preparing")
        [name](...given)
        .toJs();
    });

  const answers = await prepared("answers", ORACLE);
  const files = new Map([
    ["pyodide.asm.wasm", readModule("pyodide/pyodide.asm.wasm")],
    ["pyodide-lock.json", readModule("pyodide/pyodide-lock.json")],
    ["python_stdlib.zip", await prepared("standard_library", /./)],
    ["signalcab.zip", await prepared("package", /./, answers.toString())],
  ]);
  return { files, sample: (await prepared("solved_sample", /./)).toString() };
}

async function pythonWith(sources: [string, Buffer][]): Promise<PyodideAPI> {
  const python = await loadPyodide();
  for (const [path, data] of sources) {
    const target = `/sources/signalcab/${path}`;
    python.FS.mkdirTree(target.slice(0, target.lastIndexOf("/")));
    python.FS.writeFile(target, data);
  }
  python.runPython("import sys; sys.path.append('/sources'); sys.dont_write_bytecode = True");
  return python;
}
