/** Shows the job that the address names: `#learn`, or `#learn/lesson` for a place within it. */

import { sample } from "virtual:prepared";
import { byId, element, fill } from "./shell/dom.ts";
import { engine } from "./shell/engine.ts";
import {
  LANGUAGE_TAGS,
  onLanguageChange,
  otherLanguage,
  switchLanguage,
  translatePage,
} from "./shell/language.ts";
import { Status } from "./shell/status.ts";
import { recall } from "./shell/storage.ts";
import { showSample } from "./solve/result.ts";
import { DOWNLOAD_FAILED } from "./workers/rpc.ts";

// Each sets itself up when it is first imported.
const JOBS = {
  solve: () => import("./solve/index.ts"),
  debug: () => import("./debug/index.ts"),
  learn: () => import("./learn/index.ts"),
};

async function showJob(): Promise<void> {
  const [name = "", place] = location.hash.slice(1).split("/");
  const job = Object.hasOwn(JOBS, name) ? (name as keyof typeof JOBS) : "solve";
  for (const section of document.querySelectorAll<HTMLElement>("[data-job]")) {
    section.hidden = section.dataset.job !== job;
  }
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a")) {
    link.ariaCurrent = link.hash === `#${job}` ? "page" : null;
  }
  try {
    await JOBS[job]();
  } catch (error) {
    console.error(error);
    // A browser remembers a failed import, so only a reload can try it again.
    new Status(byId("page-trouble")).failed(DOWNLOAD_FAILED, () => location.reload());
  }
  const target = place ? document.getElementById(decodeURIComponent(place)) : null;
  if (target instanceof HTMLDetailsElement) target.open = true;
  if (target) {
    target.tabIndex = -1; // So that the keyboard goes on from there.
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  } else if (name) scrollTo(0, 0);
}

function labelSwitch(): void {
  byId("language").lang = LANGUAGE_TAGS[otherLanguage()];
}

translatePage();
labelSwitch();
onLanguageChange(labelSwitch);
byId("language").onclick = switchLanguage;
if ((recall("input") ?? sample.text) === sample.text) {
  fill(byId("input"), element("pre", {}, sample.text));
  showSample();
}
addEventListener("hashchange", showJob);
// Whoever needs Python first will try again, and say so if that fails too.
showJob().then(() => engine.load().catch(() => {}));
