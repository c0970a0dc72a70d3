/** Builds and runs solutions for the diagnosis, each kind in a worker that can be ended. */

import { type KitName, kitOf } from "../shell/kits.ts";
import type { CompilerApi } from "../workers/compiler.worker.ts";
import type { Progress } from "../workers/downloads.ts";
import { ranWith } from "../workers/ending.ts";
import type { NativeApi } from "../workers/native.worker.ts";
import type { Compiled, CompileRequest, Ran, RunRequest } from "../workers/protocol.ts";
import { Remote } from "../workers/rpc.ts";
import type { ScriptApi } from "../workers/script.worker.ts";

const COMPILE_SECONDS = 120;
// Python stops itself at its cap, unless it is within one long operation or catches the interrupt.
const SCRIPT_GRACE_SECONDS = 1;

class Overdue extends Error {}

export class Runner {
  #compiler = new Remote<CompilerApi>(
    () => new Worker(new URL("../workers/compiler.worker.ts", import.meta.url), { type: "module" }),
  );
  #native = new Remote<NativeApi>(
    () => new Worker(new URL("../workers/native.worker.ts", import.meta.url), { type: "module" }),
  );
  #script = new Remote<ScriptApi>(
    () => new Worker(new URL("../workers/script.worker.ts", import.meta.url), { type: "module" }),
  );
  #builds: WebAssembly.Module[] = [];
  #busy = new Set<{ end(): void }>();

  load(kit: KitName, onProgress?: (progress: Progress) => void): Promise<void> {
    const remote = kit === "compiler" ? this.#compiler : this.#script;
    const loading =
      kit === "compiler"
        ? this.#compiler.call("load", kitOf(kit), onProgress)
        : this.#script.call("load", kitOf(kit), onProgress);
    return this.#watched(remote, () => loading);
  }

  async compile(request: CompileRequest): Promise<Compiled> {
    await this.load("compiler");
    try {
      const { module, ...rest } = await this.#watched(this.#compiler, (limit) => {
        limit(COMPILE_SECONDS);
        return this.#compiler.call("compile", request);
      });
      return { build: module && this.#builds.push(module) - 1, ...rest };
    } catch (error) {
      if (error instanceof Overdue) return { build: null, messages: "", bytes: 0 };
      throw error;
    }
  }

  async run(request: RunRequest): Promise<Ran> {
    const module = typeof request.program === "number" && this.#builds[request.program];
    try {
      return await (module ? this.#runBuild(module, request) : this.#runScript(request));
    } catch (error) {
      if (!(error instanceof Overdue)) throw error;
      return ranWith({ excess: "time-out", seconds: request.seconds + 0.001 });
    }
  }

  /** Ends whatever is at work. Its call is rejected with `Ended`. */
  stop(): void {
    for (const remote of this.#busy) remote.end();
  }

  forgetBuilds(): void {
    this.#builds = [];
    this.#native.end();
  }

  #runBuild(module: WebAssembly.Module, request: RunRequest): Promise<Ran> {
    return this.#watched(this.#native, (limit) =>
      this.#native.call("run", { module, request }, () => limit(request.seconds)),
    );
  }

  async #runScript(request: RunRequest): Promise<Ran> {
    await this.load("python");
    const { ran, isSpent } = await this.#watched(this.#script, (limit) =>
      this.#script.call("run", request, () => limit(request.seconds + SCRIPT_GRACE_SECONDS)),
    );
    if (isSpent) this.#script.end();
    return ran;
  }

  /** `work` may call `limit`, to have the worker ended that many seconds later. */
  async #watched<Result>(
    remote: { end(reason?: Error): void },
    work: (limit: (seconds: number) => void) => Promise<Result>,
  ): Promise<Result> {
    let timer: number | undefined;
    this.#busy.add(remote);
    try {
      return await work((seconds) => {
        timer = window.setTimeout(() => remote.end(new Overdue()), 1000 * seconds);
      });
    } finally {
      clearTimeout(timer);
      this.#busy.delete(remote);
    }
  }
}
