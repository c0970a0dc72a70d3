/** Makes and finds elements. A string always becomes text, never markup. */

import { say, type Word } from "./language.ts";

export type Child = Node | string | false | null | undefined;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<Parent extends HTMLElement>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

/** Words that follow a switch of the language by themselves. */
export function words(word: Word): HTMLElement {
  const span = element("span", {}, say(word));
  span.dataset.words = word;
  return span;
}

export function button(label: Child, onclick: () => void, className = ""): HTMLButtonElement {
  return element("button", { type: "button", onclick, className }, label);
}

/** It may scroll, so the keyboard must be able to reach it. */
export function preformatted(...children: Child[]): HTMLElement {
  return element("pre", { tabIndex: 0 }, ...children);
}

/** On a narrow screen a result lies below the button that asked for it. */
export function reveal(node: HTMLElement): void {
  const { top } = node.getBoundingClientRect();
  if (top < 0 || top > 0.6 * innerHeight) node.scrollIntoView();
}
