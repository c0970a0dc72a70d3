/** Shows an answer and its route. */

import { sample } from "virtual:prepared";
import { byId, type Child, element, fill } from "../shell/dom.ts";
import { language } from "../shell/language.ts";
import { showReplay } from "../shell/replay.ts";
import type { Answer, Route } from "../workers/protocol.ts";

let shownSample: Answer | undefined;

export function showSample(): void {
  const solved = sample[language()];
  if (solved === shownSample) return;
  showAnswer(solved);
  showRoute(solved);
  shownSample = solved;
}

export function showAnswer({ answer, size, notes }: Answer): void {
  showInstead(
    element(
      "p",
      { className: "answer" },
      element("strong", {}, answer),
      element("span", { className: "faint" }, size),
    ),
    ...notes.map((note) => element("p", { className: "note" }, note)),
  );
}

/** Takes the place of the answer and the route. */
export function showInstead(...children: Child[]): void {
  shownSample = undefined;
  fill(byId("answer"), ...children);
  showRoute();
}

export function showRoute(route?: Route): void {
  const lines = document.createDocumentFragment();
  for (const [kind, time, text] of route?.directions ?? []) {
    lines.append(element("p", { className: kind }, time && element("time", {}, time), text));
  }
  fill(byId("directions"), lines).hidden = !route;
  showReplay(byId("solve-replay"), "replay", route?.replay);
}
