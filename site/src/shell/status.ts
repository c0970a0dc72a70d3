/** Says what a job is busy with, or why it could not go on. */

import type { Progress } from "../workers/downloads.ts";
import { NO_MAILBOX } from "../workers/mailbox.ts";
import { DOWNLOAD_FAILED } from "../workers/rpc.ts";
import { button, type Child, element, fill, words } from "./dom.ts";
import { say, type Word } from "./language.ts";

export class Status {
  #bar = element("progress", {});
  #detail = element("span", { className: "faint" });
  #shown: Word | undefined;

  /** With a `stop` button, that is shown while the job is busy. */
  constructor(
    private readonly box: HTMLElement,
    private readonly buttons?: { start: HTMLElement; stop: HTMLElement },
  ) {}

  /** Without a `share` of the work that is done, the bar only shows that it is alive. */
  busy(word: Word, share?: number, detail = ""): void {
    if (word !== this.#shown) {
      this.#show(element("span", { role: "status" }, words(word)), this.#detail, this.#bar);
      this.#bar.ariaLabel = say(word);
      this.#shown = word;
    }
    this.#detail.textContent = detail;
    if (share === undefined) this.#bar.removeAttribute("value");
    else this.#bar.value = share;
    this.#offerStop(true);
  }

  downloading(word: Word, { bytes, total }: Progress): void {
    if (bytes >= total) {
      this.busy(word);
      return;
    }
    const megabytes = (count: number) => (count / 1e6).toFixed(1);
    const detail = say("megabytes", { done: megabytes(bytes), total: megabytes(total) });
    this.busy(word, bytes / total, detail);
  }

  idle(word?: Word): void {
    this.#show(word && element("p", { className: "note", role: "status" }, words(word)));
    this.#offerStop(false);
  }

  failed(error: unknown, retry: () => void): void {
    const reason = error instanceof Error ? error.message : String(error);
    const known = ({ [DOWNLOAD_FAILED]: "downloadFailed", [NO_MAILBOX]: "oldBrowser" } as const)[
      reason
    ];
    const lastLine = reason.trim().split("\n").pop() ?? "";
    const message = known ? words(known) : say("broke", { reason: lastLine });
    if (!known) console.error(error);
    const again = button(words("retry"), retry);
    this.#show(element("p", { className: "trouble", role: "alert" }, message, " ", again));
    this.#offerStop(false);
  }

  #show(...children: Child[]): void {
    this.#shown = undefined;
    fill(this.box, ...children);
  }

  #offerStop(isBusy: boolean): void {
    if (!this.buttons) return;
    const { start, stop } = this.buttons;
    if (!isBusy && document.activeElement === stop) start.focus({ preventScroll: true });
    stop.hidden = !isBusy;
  }
}
