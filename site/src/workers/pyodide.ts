/** Starts Python in this worker. */

import type * as Pyodide from "pyodide";
import { download, importScript, type Kit, type Progress } from "./downloads.ts";

type Options = NonNullable<Parameters<typeof Pyodide.loadPyodide>[0]>;

export async function startPython(kit: Kit, report: (progress: Progress) => void) {
  const [downloaded, loader, runtime] = await Promise.all([
    download(kit, report),
    importScript<typeof Pyodide>(kit, "pyodide"),
    importScript<{ default: Options["createPyodideModule"] }>(kit, "pyodide.asm"),
  ]);
  const python = await loader.loadPyodide({
    indexURL: new URL(".", self.location.href).href,
    createPyodideModule: runtime.default,
    jsglobals: {},
  });
  python.unpackArchive(downloaded("signalcab.zip"), "zip", { extractDir: "/package" });
  python.runPython("import sys; sys.path.append('/package')");
  return python;
}
