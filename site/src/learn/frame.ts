/** One step of the search as elements. */

import { type Child, element } from "../shell/dom.ts";
import { say, type Word } from "../shell/language.ts";
import type { Light, Move, SearchFrame } from "../workers/protocol.ts";

export function frameView(frame: SearchFrame): Child[] {
  const src = `data:image/svg+xml,${encodeURIComponent(frame.picture)}`;
  const picture = element("img", { src, alt: say("searchPicture"), decoding: "sync" });
  const changed = new Set(frame.moves.filter((move) => move.improves).map((move) => move.to));
  return [
    element("div", { className: "picture scrolls", id: "search-picture" }, picture),
    element(
      "div",
      { className: "story" },
      element("p", { className: "taken" }, storyOf(frame)),
      ...(frame.light ? lightView(frame.light) : []),
      frame.moves.length > 0 && movesView(frame.moves),
    ),
    listView("queue", frame.queue, changed),
    listView("settled", [...frame.settled].reverse(), new Set()),
  ];
}

function storyOf({ settled, queue, steps }: SearchFrame): string {
  const [spot, time] = settled.at(-1) ?? queue[0] ?? ["", ""];
  const word = settled.length === steps ? "stepGoal" : settled.length ? "stepTake" : "stepStart";
  return say(word, { spot, time });
}

/** One cycle of the light for each direction, with a pointer at the taxi's arrival. */
function lightView(light: Light): Child[] {
  const { crossing, time, g, r, phase } = light;
  const row = (isNorthSouth: boolean) => {
    const span = (length: number, isGreen: boolean) => {
      const part = element("span", { className: isGreen ? "green" : "red" }, `${length}`);
      part.style.flexGrow = `${length}`;
      return part;
    };
    const isOwn = isNorthSouth === light.is_north_south;
    const pointer = element("i", {});
    pointer.style.left = `${(100 * phase) / (g + r)}%`;
    return element(
      "div",
      { className: isOwn ? "cycle" : "cycle other" },
      say(isNorthSouth ? "northSouth" : "eastWest"),
      element("div", {}, span(g, isNorthSouth), span(r, !isNorthSouth), isOwn && pointer),
    );
  };
  const arrival = say("lightAt", { crossing, time, cycle: g + r, phase });
  const colour = element("strong", {}, say(light.is_green ? "lightGreen" : "lightRed"));
  return [element("p", {}, arrival, " ", colour), row(true), row(false)];
}

function movesView(moves: Move[]): HTMLElement {
  const headings = (["turn", "wait", "nextSpot", "arrival"] as const).map((word) =>
    element("th", {}, say(word)),
  );
  const rows = moves.map(({ turn, wait, to, arrive, known, improves }) => {
    const effect = say(known ? (improves ? "moveBetter" : "moveWorse") : "moveNew", {
      known: known ?? "",
    });
    return element(
      "tr",
      { className: improves ? "" : "faint" },
      ...[say(turn), wait, to].map((cell) => element("td", {}, cell)),
      element("td", {}, `${arrive} `, element("small", {}, effect)),
    );
  });
  return element("table", {}, element("tr", {}, ...headings), ...rows);
}

function listView(word: Word, spots: [string, string][], changed: Set<string>): HTMLElement {
  const items = spots.map(([spot, time]) =>
    element("li", { className: changed.has(spot) ? "changed" : "" }, spot, element("b", {}, time)),
  );
  const list = items.length
    ? element("ol", {}, ...items)
    : element("p", { className: "faint" }, say("none"));
  return element("div", { className: `spots ${word}` }, element("h3", {}, say(word)), list);
}
