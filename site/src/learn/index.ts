/** The job "Learn": the lesson of the manual, below a search to step through. */

import { byId } from "../shell/dom.ts";
import { language, onLanguageChange } from "../shell/language.ts";
import { Status } from "../shell/status.ts";
import { DOWNLOAD_FAILED } from "../workers/rpc.ts";
import "./stepper.ts";

const LESSONS = {
  en: () => import("virtual:lesson/en"),
  zh: () => import("virtual:lesson/zh"),
};

async function showLesson(): Promise<void> {
  const wanted = language();
  try {
    const lesson = await LESSONS[wanted]();
    if (wanted === language()) byId("lesson").innerHTML = lesson.default;
  } catch {
    new Status(byId("lesson")).failed(DOWNLOAD_FAILED, () => location.reload());
  }
}

onLanguageChange(showLesson);
await showLesson();
