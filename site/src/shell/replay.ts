import { element, fill, words } from "./dom.ts";
import { say, type Word } from "./language.ts";

/** Shows the package's replay page in a frame, or removes it. */
export function showReplay(box: HTMLElement, heading: Word, page?: string): void {
  if (!page) {
    fill(box);
    return;
  }
  const frame = element("iframe", { title: say(heading) });
  frame.sandbox.add("allow-scripts");
  frame.srcdoc = page;
  fill(box, element("div", { className: "card replay" }, element("h2", {}, words(heading)), frame));
}
