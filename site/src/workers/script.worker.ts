/** Runs Python solutions, in an interpreter of their own that lasts from one run to the next. */

import type { PyodideAPI } from "pyodide";
import type { Kit, Progress } from "./downloads.ts";
import { endingOf, ranWith } from "./ending.ts";
import type { Ran, RunRequest } from "./protocol.ts";
import { startPython } from "./pyodide.ts";
import { expose } from "./rpc.ts";
import { Transcript } from "./transcript.ts";

const SIGINT = 2;
const POLLS_PER_LOOK = 64; // Python polls far too often to read the clock each time.

let loading: Promise<PyodideAPI> | undefined;
let printed: Record<"output" | "errors", Transcript> | undefined;
let mostBytes = Infinity;

// Python takes a refusal to grow for a MemoryError.
const grow = WebAssembly.Memory.prototype.grow;
WebAssembly.Memory.prototype.grow = function (this: WebAssembly.Memory, pages: number) {
  if (this.buffer.byteLength + pages * 2 ** 16 > mostBytes) throw new RangeError("over the cap");
  return grow.call(this, pages);
} as typeof grow;

const api = {
  async load(kit: Kit, report: (progress: Progress) => void) {
    loading ??= startPython(kit, report).then((python) => {
      python.setStdout(writer("output"));
      python.setStderr(writer("errors"));
      python.pyimport("signalcab.browser.script").install();
      return python;
    });
    await loading;
  },

  /** If `isSpent`, this interpreter is not fit for another run. */
  async run(request: RunRequest, onStart: (_: null) => void) {
    if (!loading) throw new Error("Python is not loaded");
    const python = await loading;
    const output = new Transcript(request.output_bytes);
    const errors = new Transcript(request.output_bytes);
    let excess: Ran["excess"] = null;
    printed = { output, errors };
    mostBytes = request.megabytes * 2 ** 20;

    onStart(null);
    const started = performance.now();
    const seconds = () => (performance.now() - started) / 1000;
    interruptOnce(python, () => {
      if (output.bytes > request.output_bytes) excess ??= "too-much-output";
      if (seconds() > request.seconds) excess ??= "time-out";
      return excess !== null;
    });
    let result: Partial<Ran>;
    let isSpent = false;
    try {
      const { run_script } = python.pyimport("signalcab.browser.script");
      result = JSON.parse(run_script(JSON.stringify(request)));
      interruptOnce(python, () => false);
    } catch (error) {
      result = endingOf(error).result;
      isSpent = true;
    }
    const texts = { output: output.text(), errors: errors.text() };
    return { ran: ranWith({ ...texts, seconds: seconds(), excess, ...result }), isSpent };
  },
};

function writer(stream: "output" | "errors") {
  return {
    write(bytes: Uint8Array) {
      printed?.[stream].add(bytes);
      return bytes.length;
    },
  };
}

/** Raises KeyboardInterrupt in Python, which is far quicker than starting a new worker. */
function interruptOnce(python: PyodideAPI, isDue: () => boolean): void {
  let polls = 0;
  let isDone = false;
  const buffer = {
    get 0() {
      if (isDone || ++polls % POLLS_PER_LOOK || !isDue()) return 0;
      isDone = true;
      return SIGINT;
    },
    set 0(_cleared) {},
  };
  python.setInterruptBuffer(buffer as unknown as Int32Array);
}

export type ScriptApi = typeof api;
expose(api);
