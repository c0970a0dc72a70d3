/** Calls into a worker as promises. A call may report notices before its result. */

type Methods = Record<string, (argument: never, notify: never) => unknown>;
type Notice<Method> = Method extends (argument: never, notify: (notice: infer N) => void) => unknown
  ? N
  : never;

interface Call {
  id: number;
  method: string;
  argument: unknown;
}
type Message = { id: number } & ({ result: unknown } | { notice: unknown } | { error: string });

/** The rejection of each call that was under way when its worker was ended. */
export class Ended extends Error {}

export function expose(methods: Methods): void {
  self.onmessage = async ({ data: { id, method, argument } }: MessageEvent<Call>) => {
    const notify = (notice: unknown) => self.postMessage({ id, notice });
    try {
      self.postMessage({ id, result: await methods[method]?.(argument as never, notify as never) });
    } catch (error) {
      self.postMessage({ id, error: error instanceof Error ? error.message : String(error) });
    }
  };
}

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
  onNotice(notice: unknown): void;
}

/** An error ends the worker, as `end` does. The next call then starts a new one. */
export class Remote<Api extends Methods> {
  #worker: Worker | undefined;
  #pending = new Map<number, Pending>();
  #calls = 0;

  constructor(private readonly start: () => Worker) {}

  call<Name extends keyof Api & string>(
    method: Name,
    argument: Parameters<Api[Name]>[0],
    onNotice: (notice: Notice<Api[Name]>) => void = () => {},
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    this.#worker ??= this.#started();
    const id = this.#calls++;
    this.#worker.postMessage({ id, method, argument });
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject, onNotice }));
  }

  end(reason: Error = new Ended()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }

  #started(): Worker {
    const worker = this.start();
    // Without a message, it is the worker's own script that could not be fetched.
    worker.onerror = (event) => this.end(new Error(event.message ?? DOWNLOAD_FAILED));
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      const pending = this.#pending.get(data.id);
      if ("notice" in data) return pending?.onNotice(data.notice);
      if ("error" in data) return this.end(new Error(data.error));
      this.#pending.delete(data.id);
      pending?.resolve(data.result);
    };
    return worker;
  }
}

export const DOWNLOAD_FAILED = "download failed";
