/** The page's handle on a worker that runs the signalcab package. */

import type { Progress } from "../workers/downloads.ts";
import type { EngineApi } from "../workers/engine.worker.ts";
import { postLetter } from "../workers/mailbox.ts";
import type { Calls, Notice, Refusal, Reply, Request } from "../workers/protocol.ts";
import { Remote } from "../workers/rpc.ts";
import { kitOf } from "./kits.ts";
import { language } from "./language.ts";

/** What Python may ask of the page during a call. */
export interface Host {
  mailbox: string | undefined;
  answer(request: Request): Promise<Reply>;
  onNotice(notice: Notice): void;
}

/** The package's message about a bad input. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.error);
  }
}

export class Engine {
  #remote = new Remote<EngineApi>(
    () => new Worker(new URL("../workers/engine.worker.ts", import.meta.url), { type: "module" }),
  );
  #onProgress = (_progress: Progress) => {};

  /** It costs nothing once it has succeeded, and tries again if it has failed. */
  load(onProgress?: (progress: Progress) => void): Promise<void> {
    this.#onProgress = onProgress ?? this.#onProgress;
    return this.#remote.call("load", kitOf("python"), (progress) => this.#onProgress(progress));
  }

  async call<Name extends keyof Calls>(
    name: Name,
    argument: Calls[Name][0],
    host?: Host,
  ): Promise<Calls[Name][1]> {
    await this.load();
    const json = JSON.stringify(argument);
    const call = { name, language: language(), json, mailbox: host?.mailbox };
    const reply = await this.#remote.call("call", call, (message) => {
      if ("notice" in message) host?.onNotice(JSON.parse(message.notice));
      else if (host) this.#serve(host, JSON.parse(message.request), message.letter);
    });
    const result = JSON.parse(reply);
    if ("error" in result) throw new Refused(result);
    return result;
  }

  end(): void {
    this.#remote.end();
  }

  async #serve(host: Host, request: Request, letter: string): Promise<void> {
    try {
      const reply = JSON.stringify(await host.answer(request));
      await (host.mailbox ? postLetter(letter, reply) : this.#remote.call("reply", reply));
    } catch (error) {
      this.#remote.end(error as Error);
    }
  }
}

/** For quick calls. A diagnosis has an engine of its own, so that it holds up none of them. */
export const engine = new Engine();
