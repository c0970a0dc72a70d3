import type { Refusal } from "../workers/protocol.ts";
import { button, element } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { say } from "./language.ts";

/** The package's message about a bad input. Its line is marked in the editor, and linked. */
export function refusalView({ error, line }: Refusal, editor?: Editor): HTMLElement {
  if (line) editor?.mark(line);
  const place = line ? say("atLine", { line }) : "";
  const link = line && editor ? button(place, () => editor.goTo(line), "link") : place;
  return element("p", { className: "trouble" }, link, place && " ", error);
}
