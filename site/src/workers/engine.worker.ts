/** Runs the signalcab package. */

import type { Kit, Progress } from "./downloads.ts";
import { awaitLetter } from "./mailbox.ts";
import { startPython } from "./pyodide.ts";
import { expose } from "./rpc.ts";

/** Python waits for the reply to a request, and for none to a notice. Both are JSON. */
type Message = { request: string; letter: string } | { notice: string };

interface Call {
  name: string;
  language: string;
  json: string;
  /** Where replies arrive, in a browser that cannot suspend WebAssembly. */
  mailbox?: string | undefined;
}

let loading: ReturnType<typeof startPython> | undefined;
let onReply = (_reply: string) => {};

const api = {
  async load(kit: Kit, report: (progress: Progress) => void) {
    loading ??= startPython(kit, report);
    (await loading).pyimport("signalcab.browser.calls");
  },

  async call({ name, language, json, mailbox }: Call, send: (message: Message) => void) {
    const python = await loading;
    if (!python) throw new Error("Python is not loaded");
    const ask = (request: string) => {
      const letter = `${mailbox}${Math.random()}`;
      send({ request, letter });
      if (mailbox) return awaitLetter(letter);
      return new Promise<string>((resolve) => {
        onReply = resolve;
      });
    };
    const tell = (notice: string) => send({ notice });
    const { respond } = python.pyimport("signalcab.browser.calls");
    if (mailbox || name !== "stress") return respond(name, language, json, ask, tell) as string;
    const blocking = python.runPython(
      "from pyodide.ffi import run_sync\nlambda ask: lambda request: run_sync(ask(request))",
    );
    return (await respond.callPromising(name, language, json, blocking(ask), tell)) as string;
  },

  reply(reply: string) {
    onReply(reply);
  },
};

export type EngineApi = typeof api;
expose(api);
