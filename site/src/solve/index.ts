/** The job "Solve". */

import { sample } from "virtual:prepared";
import { byId, element, reveal } from "../shell/dom.ts";
import { Editor } from "../shell/editor.ts";
import { engine, Refused } from "../shell/engine.ts";
import { onLanguageChange, say } from "../shell/language.ts";
import { refusalView } from "../shell/refusal.ts";
import { Status } from "../shell/status.ts";
import { Ended } from "../workers/rpc.ts";
import { showAnswer, showInstead, showRoute, showSample } from "./result.ts";

const buttons = { start: byId("run-solve"), stop: byId("stop-solve") };
const status = new Status(byId("solve-status"), buttons);
const generator = byId<HTMLFormElement>("generator");
const editor = new Editor(byId("input"), {
  key: "input",
  label: "input",
  hint: "inputHint",
  initial: sample.text,
  onRun: solveOnRequest,
  onChange() {
    attempts++;
    byId("result").classList.add("outdated");
    status.idle("outdated");
  },
});
let attempts = 0;

/** `work` passes each promise through `latest`, which abandons it once the input has changed. */
async function attempt(
  work: (latest: <Value>(promise: Promise<Value>) => Promise<Value>) => Promise<void>,
): Promise<void> {
  const number = ++attempts;
  const latest = async <Value>(promise: Promise<Value>) => {
    const value = await promise;
    if (number !== attempts) throw new Ended();
    return value;
  };
  byId("result").classList.remove("outdated");
  try {
    status.busy("loadingPython");
    await latest(
      engine.load((progress) => {
        if (number === attempts) status.downloading("loadingPython", progress);
      }),
    );
    status.busy("solving");
    await work(latest);
    if (number === attempts) status.idle();
  } catch (error) {
    if (number !== attempts) return;
    if (error instanceof Refused) {
      showInstead(refusalView(error.refusal, editor));
      status.idle();
    } else if (error instanceof Ended) status.idle("stopped");
    else status.failed(error, () => attempt(work));
  }
}

function solve(): void {
  const { text } = editor;
  if (text === sample.text) {
    attempts++;
    byId("result").classList.remove("outdated");
    status.idle();
    showSample();
    return;
  }
  showInstead();
  attempt(async (latest) => {
    showAnswer(await latest(engine.call("solve", { text })));
    status.busy("tracing");
    try {
      showRoute(await latest(engine.call("route", { text })));
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const reason = say("noRoute", { reason: error.message });
      byId("answer").append(element("p", { className: "note" }, reason));
    }
  });
}

function solveOnRequest(): void {
  solve();
  reveal(byId("result"));
}

function generate(event: SubmitEvent): void {
  event.preventDefault();
  const form = new FormData(generator);
  const number = (name: string) => Number(form.get(name));
  const recipe = {
    family: String(form.get("family")),
    rows: number("rows"),
    columns: number("columns"),
    orders: number("orders"),
    seed: number("seed"),
  };
  attempt(async (latest) => {
    editor.text = (await latest(engine.call("generate", recipe))).text;
    solve();
  });
}

buttons.start.onclick = solveOnRequest;
buttons.stop.onclick = () => engine.end();
generator.onsubmit = generate;
byId("open-input").onclick = () => editor.open(solveOnRequest);
byId("use-sample").onclick = () => {
  editor.text = sample.text;
  solve();
};
byId("show-generator").onclick = () => {
  generator.hidden = !generator.hidden;
  byId("show-generator").ariaExpanded = String(!generator.hidden);
};
onLanguageChange(solve);
if (editor.text) solve();
