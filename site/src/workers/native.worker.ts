/** Runs a compiled solution. An endless loop is stopped from outside, by ending this worker. */

import {
  ConsoleStdout,
  File,
  type Inode,
  OpenFile,
  PreopenDirectory,
  WASI,
} from "@bjorn3/browser_wasi_shim";
import { Ending, endingOf, ranWith } from "./ending.ts";
import type { Ran, RunRequest } from "./protocol.ts";
import { expose } from "./rpc.ts";
import { suppliedFunctions } from "./supplied.ts";
import { Transcript } from "./transcript.ts";

type Exports = { memory: WebAssembly.Memory; _start(): void };

// Each write copies the file, so a flood would take minutes to reach the command's cap.
const MOST_FILE_BYTES = 2 << 20;

/** Whatever NAME.in a solution looks for holds the input. */
class Folder extends Map<string, Inode> {
  constructor(private readonly input: () => File) {
    super();
  }

  override get(name: string): Inode | undefined {
    if (name.endsWith(".in") && !this.has(name)) this.set(name, this.input());
    return super.get(name);
  }

  texts(): Ran["files"] {
    const textOf = (name: string, file: Inode) =>
      file instanceof File && !name.endsWith(".in") ? new TextDecoder().decode(file.data) : "";
    return Object.fromEntries([...this].map(([name, file]) => [name, textOf(name, file)]));
  }
}

const api = {
  async run(job: { module: WebAssembly.Module; request: RunRequest }, onStart: (_: null) => void) {
    const { request } = job;
    const input = () => new File(new TextEncoder().encode(request.input));
    const folder = new Folder(input);
    const stdin = new OpenFile(input());
    const output = new Transcript(request.output_bytes);
    const errors = new Transcript(request.output_bytes);
    const wasi = new WASI(
      ["solution", ...request.arguments],
      [],
      [
        stdin,
        new ConsoleStdout((bytes) => output.add(bytes)),
        new ConsoleStdout((bytes) => errors.add(bytes)),
        new PreopenDirectory(".", folder),
      ],
      { debug: false },
    );
    const isFlooded = (descriptor: unknown) => {
      const target = wasi.fds[Number(descriptor)];
      const isLongFile = target instanceof OpenFile && target.file.size > MOST_FILE_BYTES;
      return isLongFile || output.bytes > request.output_bytes;
    };
    const calls = Object.entries(wasi.wasiImport).map(([name, call]) => [
      name,
      (...values: (number | bigint)[]) => {
        // An address beyond 2 GB arrives as a negative number.
        const result = call(...values.map((v) => (typeof v === "number" ? v >>> 0 : v)));
        if (name === "fd_write" && isFlooded(values[0])) {
          throw new Ending({ excess: "too-much-output" });
        }
        return result;
      },
    ]);
    const instance = await WebAssembly.instantiate(job.module, {
      wasi_snapshot_preview1: Object.fromEntries(calls),
      env: suppliedFunctions(() => wasi.inst.exports.memory, request.megabytes * 2 ** 20),
    }).catch((error) => {
      if (!(error instanceof RangeError)) throw error;
    });
    if (!instance) return ranWith({ excess: "too-much-memory" }); // Its globals do not fit.

    onStart(null);
    const started = performance.now();
    let ending: Ending;
    try {
      const code = wasi.start({ exports: instance.exports as Exports });
      ending = new Ending({ exit_code: code & 0xff });
    } catch (error) {
      ending = endingOf(error);
    }
    return ranWith({
      output: output.text(),
      errors: errors.text() + ending.message,
      seconds: (performance.now() - started) / 1000,
      has_read_input: stdin.file_pos > 0,
      files: folder.texts(),
      ...ending.result,
    });
  },
};

export type NativeApi = typeof api;
expose(api);
