/** The job "Find my bug". */

import { byId, type Child, element, fill, preformatted, reveal } from "../shell/dom.ts";
import { Editor } from "../shell/editor.ts";
import { Refused } from "../shell/engine.ts";
import { language, onLanguageChange, say } from "../shell/language.ts";
import { refusalView } from "../shell/refusal.ts";
import { showReplay } from "../shell/replay.ts";
import { Status } from "../shell/status.ts";
import { keep, recall } from "../shell/storage.ts";
import type { Report } from "../workers/protocol.ts";
import { Ended } from "../workers/rpc.ts";
import { EXAMPLES } from "./examples.ts";
import { blamedLine, headlineOf, reportView } from "./report.ts";
import { Session } from "./session.ts";
import { languageOf, modeFor, type Written } from "./source.ts";

type Tone = Report["outcome"] | "plain";

const MOST_CHARACTERS = 200_000;

const buttons = { start: byId("run-debug"), stop: byId("stop-debug") };
const status = new Status(byId("debug-status"), buttons);
const session = new Session(status);
const chooser = byId<HTMLSelectElement>("source-language");
const code = new Editor(byId("code"), {
  key: "code",
  label: "code",
  hint: "codeHint",
  onRun: run,
  onChange(isReplaced) {
    byId("examples").hidden = code.text !== "";
    if (isReplaced) choose(languageOf(code.text));
  },
});
const given = new Editor(byId("given"), {
  key: "given",
  label: "givenTitle",
  hint: "inputHint",
  onRun: run,
});
let running = Promise.resolve();
let requests = 0;
let redraw = () => {};

function choose(written = chooser.value as Written): void {
  chooser.value = written;
  keep("source-language", written);
  code.setMode(modeFor(written));
}

/** `view` gives the headline and what follows it, and is asked again for another language. */
function show(tone: Tone, view: () => [string, ...Child[]]): void {
  redraw = () => {
    const [headline, ...rest] = view();
    if (byId("verdict").textContent !== headline) fill(byId("verdict"), headline);
    fill(byId("report"), ...rest);
  };
  byId("verdict").dataset.tone = tone;
  redraw();
}

/** A run that is under way makes way for the new one. */
function run(): void {
  if (!buttons.stop.hidden) session.stop();
  const request = ++requests;
  running = running.then(() => (request === requests ? diagnose() : undefined));
  reveal(byId("findings"));
}

async function diagnose(): Promise<void> {
  const written = chooser.value as Written;
  const source = code.text;
  status.idle();
  showReplay(byId("debug-replay"), "rightRoute");
  if (written === "Java") {
    const flag = () => (language() === "zh" ? " --lang zh" : "");
    return show("unsure", () => [say("java"), preformatted(`signalcab stress Main.java${flag()}`)]);
  }
  if (!source.trim()) return show("unsure", () => [say("noCode")]);
  if (source.length > MOST_CHARACTERS) {
    return show("unsure", () => [say("codeTooLong", { most: MOST_CHARACTERS })]);
  }
  show("plain", () => [""]);

  const spoken = language();
  let latest: Report | undefined;
  const showReport = (report: Report) => {
    latest = report;
    show(report.outcome, () => [
      headlineOf(report),
      spoken !== language() && element("p", { className: "note" }, say("otherLanguageReport")),
      ...reportView(report, written !== "Python", (line) => code.goTo(line)),
    ]);
  };
  try {
    const job = { source, language: written, given: given.text };
    const report = await session.diagnose(job, showReport);
    showReport(report);
    const line = blamedLine(report);
    if (line && code.text === source) code.mark(line);
    if (report.outcome === "agrees") byId<HTMLDetailsElement>("caveats").open = true;
    await showRoute(report);
    status.idle();
  } catch (error) {
    if (error instanceof Refused) {
      byId<HTMLDetailsElement>("given-box").open = true;
      show("unsure", () => [say("badGiven"), refusalView(error.refusal, given)]);
      status.idle();
    } else if (!(error instanceof Ended)) {
      status.failed(error, run);
    } else if (latest) {
      status.idle("stoppedEarly");
    } else {
      const { tested } = session;
      show("unsure", () => [tested.passed ? say("stoppedAfter", tested) : say("stopped")]);
      status.idle();
    }
  }
}

async function showRoute({ outcome, failure }: Report): Promise<void> {
  if (outcome !== "fails" || !failure) return;
  status.busy("tracing");
  showReplay(byId("debug-replay"), "rightRoute", await session.replay(failure.input));
}

function useExample(source: string): void {
  code.text = source;
  buttons.start.focus();
}

buttons.start.onclick = run;
buttons.stop.onclick = () => session.stop();
chooser.onchange = () => choose();
byId("open-code").onclick = () => code.open((name) => choose(languageOf(code.text, name)));
byId("open-given").onclick = () => given.open();
byId("example-cpp").onclick = () => useExample(EXAMPLES.cpp);
byId("example-python").onclick = () => useExample(EXAMPLES.python);
byId("examples").hidden = code.text !== "";
byId<HTMLDetailsElement>("given-box").open = given.text !== "";
choose((recall("source-language") ?? undefined) as Written | undefined);
onLanguageChange(() => redraw());
// A diagnosis will try again, and say so if that fails too.
session.prepare().catch(() => {});
show("plain", () => ["", element("p", { className: "faint" }, say("noReport"))]);
