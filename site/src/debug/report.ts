/** A report as elements. All that a solution or a compiler printed stays text. */

import { button, type Child, element, fill, preformatted } from "../shell/dom.ts";
import { say, type Word } from "../shell/language.ts";
import type { Clue, Failure, Lack, Report } from "../workers/protocol.ts";

type GoTo = (line: number) => void;

const PLACE = /(\btaxi\.(?:cpp|c|py):\d+)/;
const MOST_CHARACTERS_SHOWN = 2000;
const LACKS: Record<Lack, Word> = {
  speed: "lackSpeed",
  stack: "lackStack",
  exceptions: "lackExceptions",
  module: "lackModule",
};

export function headlineOf({ outcome, headline, passed, total }: Report): string {
  if (outcome === "no-compile") return say("noCompile");
  if (outcome === "unsure") return say("unsure", { number: passed + 1, total });
  if (outcome === "agrees")
    return say(passed < total ? "agreesSoFar" : "agrees", { passed, total });
  return outcome === "lucky" ? say("lucky") : headline;
}

export function reportView(report: Report, isNative: boolean, goTo: GoTo): Child[] {
  const isUnbuilt = report.outcome === "no-compile";
  const clues = report.clues.map((clue) => clueView(clue, goTo));
  return [
    report.lack && element("p", {}, say(LACKS[report.lack])),
    ...clues,
    isUnbuilt && preformatted(...linked(report.compiler || say("compileTooLong"), goTo)),
    isUnbuilt && isNative && !clues.length && note(say("otherCompiler")),
    ...(report.failure ? failureView(report.failure, goTo) : []),
    report.problem && note(say("usesFiles", { name: report.problem })),
  ];
}

/** The first line of the source that the report speaks of as the place of an error. */
export function blamedLine({ compiler, clues }: Report): number | undefined {
  const named = clues.filter((clue) => clue.name).map((clue) => clue.evidence);
  const place = PLACE.exec([compiler, ...named].join("\n"))?.[0];
  return place ? lineOf(place) : undefined;
}

function lineOf(place: string): number {
  return Number(place.split(":")[1]);
}

function note(text: string): HTMLElement {
  return element("p", { className: "note" }, text);
}

function linked(text: string, goTo: GoTo): Child[] {
  return text
    .split(PLACE)
    .map((part, index) => (index % 2 ? button(part, () => goTo(lineOf(part)), "link") : part));
}

function clueView(clue: Clue, goTo: GoTo): HTMLElement {
  // The page needs no flag to let a solution use the contest's files.
  const advice = clue.advice.includes("--problem") ? say("useStreams") : clue.advice;
  const heading = [say(clue.is_rule ? "rule" : "fix"), element("code", {}, clue.name)];
  return element(
    "div",
    { className: "clue" },
    clue.evidence && element("p", {}, ...linked(clue.evidence, goTo)),
    clue.quoted.length > 0 && preformatted(...linked(clue.quoted.join("\n"), goTo)),
    clue.name && element("div", { className: "advice" }, element("h3", {}, ...heading), advice),
  );
}

function failureView(failure: Failure, goTo: GoTo): Child[] {
  const { input, size, output, errors, leg } = failure;
  const figure = (word: Word, className: string, text: string) =>
    element("div", { className }, element("h3", {}, say(word)), preformatted(text));
  const isLong = input.length > MOST_CHARACTERS_SHOWN;
  const [sentences, table] = [leg.filter((l) => l[0] !== " "), leg.filter((l) => l[0] === " ")];
  return [
    element(
      "div",
      { className: "card-head" },
      element("h3", {}, say(failure.is_shrunk ? "smallest" : "failing", { size })),
      navigator.clipboard && copyButton(input),
      button(say("save"), () => save(input)),
    ),
    element(
      "div",
      { className: "comparison" },
      element(
        "div",
        { className: "failing" },
        preformatted(isLong ? `${input.slice(0, MOST_CHARACTERS_SHOWN)}…` : input),
      ),
      figure("expected", "expected", failure.expected),
      output !== null && figure("yours", "yours", output || say("nothing")),
    ),
    errors && element("h3", {}, say("standardError")),
    errors && preformatted(...linked(errors, goTo)),
    leg.length > 0 && element("h3", {}, say("wrongLeg")),
    ...sentences.map((sentence) => element("p", {}, sentence)),
    table.length > 0 && tableView(table),
  ];
}

/** The package lines its cells up for a terminal, with two spaces or more between them. */
function tableView(lines: string[]): HTMLElement {
  const rows = lines.map((line, index) => {
    const cells = line.trim().split(/ {2,}/);
    return element("tr", {}, ...cells.map((cell) => element(index ? "td" : "th", {}, cell)));
  });
  return element("div", { className: "scrolls", tabIndex: 0 }, element("table", {}, ...rows));
}

function copyButton(text: string): HTMLElement {
  const copy = button(say("copy"), async () => {
    await navigator.clipboard.writeText(text);
    fill(copy, say("copied"));
  });
  return copy;
}

function save(text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: "taxi.in" }).click();
  URL.revokeObjectURL(href);
}
