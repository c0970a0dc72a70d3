/** One diagnosis at a time, from loading its tools to its report. */

import { Engine, type Host, Refused } from "../shell/engine.ts";
import { say } from "../shell/language.ts";
import type { Status } from "../shell/status.ts";
import mailboxScript from "../workers/mailbox.service.ts?worker&url";
import { needsMailbox, openMailbox } from "../workers/mailbox.ts";
import type { Calls, Notice, Report, Request } from "../workers/protocol.ts";
import { Ended } from "../workers/rpc.ts";
import { Runner } from "./runner.ts";

// Python stops at its next request. If it makes none for this long, its worker is ended.
const STOP_MILLISECONDS = 1000;

export class Session {
  /** How far the testing has come. */
  tested = { passed: 0, total: 0 };
  #engine = new Engine();
  #runner = new Runner();
  #isStopping = false;
  #stopTimer: number | undefined;

  constructor(private readonly status: Status) {}

  /** Starts Python. Returns its mailbox, if it needs one. */
  async prepare(): Promise<string | undefined> {
    const mailbox = needsMailbox() ? await openMailbox(mailboxScript) : undefined;
    await this.#engine.load();
    return mailbox;
  }

  /** `onReport` gets each interim report. After `stop`, the promise is rejected with `Ended`. */
  async diagnose(job: Calls["stress"][0], onReport: (report: Report) => void): Promise<Report> {
    const { status } = this;
    const [kit, loading] =
      job.language === "Python"
        ? (["python", "loadingPython"] as const)
        : (["compiler", "loadingCompiler"] as const);
    clearTimeout(this.#stopTimer);
    this.#isStopping = false;
    this.tested = { passed: 0, total: 0 };
    status.busy(loading);
    try {
      const [mailbox] = await Promise.all([
        this.prepare(),
        this.#runner.load(kit, (progress) => status.downloading(loading, progress)),
      ]);
      if (this.#isStopping) throw new Ended();
      status.busy(kit === "compiler" ? "compiling" : "testing");
      const host: Host = {
        mailbox,
        answer: (request) => this.#answer(request),
        onNotice: (notice) => this.#show(notice, onReport),
      };
      const report = await this.#engine.call("stress", job, host);
      if ("stop" in report) throw new Ended();
      return report;
    } finally {
      clearTimeout(this.#stopTimer);
      this.#runner.stop();
      this.#runner.forgetBuilds();
    }
  }

  /** There is none for a route that is too long to draw. */
  async replay(text: string): Promise<string | undefined> {
    try {
      return (await this.#engine.call("route", { text })).replay;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
    } finally {
      clearTimeout(this.#stopTimer);
    }
  }

  stop(): void {
    if (this.#isStopping) return;
    this.#isStopping = true;
    this.#runner.stop();
    this.#stopTimer = window.setTimeout(() => this.#engine.end(), STOP_MILLISECONDS);
  }

  async #answer(request: Request) {
    try {
      if (this.#isStopping) throw new Ended();
      const runner = this.#runner;
      return await (request.kind === "compile" ? runner.compile(request) : runner.run(request));
    } catch (error) {
      if (error instanceof Ended) return { stop: true } as const;
      throw error;
    }
  }

  #show(notice: Notice, onReport: (report: Report) => void): void {
    if (notice.kind === "report") {
      onReport(notice.report);
      if (notice.stage) this.status.busy(notice.stage);
    } else {
      this.tested = { passed: notice.passed, total: notice.total };
      this.status.busy("testing", notice.passed / notice.total, say("testCount", this.tested));
    }
  }
}
