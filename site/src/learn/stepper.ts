/** The controls of the search. Python works out each step. */

import { sample } from "virtual:prepared";
import { byId, element, fill } from "../shell/dom.ts";
import { engine, Refused } from "../shell/engine.ts";
import { onLanguageChange, say } from "../shell/language.ts";
import { refusalView } from "../shell/refusal.ts";
import { Status } from "../shell/status.ts";
import { recall } from "../shell/storage.ts";
import { Ended } from "../workers/rpc.ts";
import { frameView } from "./frame.ts";

const CITIES: Record<string, () => string> = {
  sample: () => sample.text,
  town: () =>
    "3 3\n4 10\n6 10\n5 9 4\n8 6 7\n3 5 9\n6 4 8\n5 9 3\n7 6 4\n3 1 2 1\n1\n1 2 1 3 3 3 3 2",
  own: () => recall("input") ?? sample.text,
};
const LESSON_LEG = 3; // Of the sample.

const status = new Status(byId("learn-status"));
const city = byId<HTMLSelectElement>("city");
const legs = byId<HTMLSelectElement>("leg");
const slider = byId<HTMLInputElement>("step");
let leg = LESSON_LEG;
let requests = 0;

async function showStep(): Promise<void> {
  const request = ++requests;
  const step = slider.valueAsNumber;
  try {
    if (!byId("frame").hasChildNodes()) status.busy("loadingPython");
    const frame = await engine.call("search", { text: CITIES[city.value]?.() ?? "", leg, step });
    if (request !== requests) return;
    if ("most_roads" in frame) {
      throw new Refused({ error: say("cityTooLarge", { most: frame.most_roads }), line: null });
    }
    const numbers = Array.from({ length: frame.legs }, (_, index) => index + 1);
    const option = (k: number) =>
      element("option", { value: `${k}` }, say("legNumber", { leg: k }));
    fill(legs, ...numbers.map(option)).value = `${leg}`;
    slider.max = `${frame.steps}`;
    fill(byId("step-count"), `${step} / ${frame.steps}`);
    // A disabled button would lose the keyboard's focus.
    byId("step-back").ariaDisabled = `${step === 0}`;
    byId("step-on").ariaDisabled = `${step === frame.steps}`;
    fill(byId("frame"), ...frameView(frame));
    const picture = byId("search-picture");
    picture.scrollLeft = frame.across * (picture.scrollWidth - picture.clientWidth);
    status.idle();
  } catch (error) {
    if (request !== requests) return;
    if (error instanceof Ended) return showStep(); // By the Stop button of another job.
    fill(byId("frame"), error instanceof Refused && refusalView(error.refusal));
    if (error instanceof Refused) status.idle();
    else status.failed(error, showStep);
  }
}

function move(steps: number): void {
  slider.valueAsNumber += steps;
  showStep();
}

function restart(newLeg: number): void {
  leg = newLeg;
  slider.value = "0";
  slider.max = "0";
  showStep();
}

byId("step-back").onclick = () => move(-1);
byId("step-on").onclick = () => move(1);
byId("step-controls").onkeydown = ({ key, target, altKey }) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (steps && target !== slider && !altKey) move(steps);
};
slider.oninput = showStep;
legs.onchange = () => restart(Number(legs.value));
city.onchange = () => restart(city.value === "sample" ? LESSON_LEG : 1);
addEventListener("hashchange", () => {
  if (location.hash === "#learn" && city.value === "own") restart(1);
});
onLanguageChange(showStep);
showStep();
