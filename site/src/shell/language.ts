/** The language of the page. An element names its words in `data-words` or `data-label`. */

import { en, type Words } from "../words/en.ts";
import { zh } from "../words/zh.ts";
import type { Language } from "../workers/protocol.ts";
import { keep, recall } from "./storage.ts";

export type Word = keyof Words;

const WORDS = { en, zh };
export const LANGUAGE_TAGS = { en: "en", zh: "zh-CN" };
const listeners: (() => void)[] = [];

let current: Language =
  [recall("language"), ...navigator.languages]
    .map((tag) => tag?.split("-")[0])
    .find((code) => code === "en" || code === "zh") ?? "en";

export function language(): Language {
  return current;
}

export function otherLanguage(): Language {
  return current === "en" ? "zh" : "en";
}

export function say(word: Word, values: Record<string, string | number> = {}): string {
  return WORDS[current][word].replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

export function onLanguageChange(listener: () => void): void {
  listeners.push(listener);
}

export function switchLanguage(): void {
  current = otherLanguage();
  keep("language", current);
  translatePage();
  for (const listener of listeners) listener();
}

export function translatePage(): void {
  document.documentElement.lang = LANGUAGE_TAGS[current];
  document.title = `${say("title")} · signalcab`;
  for (const node of document.querySelectorAll<HTMLElement>("[data-words]")) {
    node.textContent = say(node.dataset.words as Word);
  }
  for (const node of document.querySelectorAll<HTMLElement>("[data-label]")) {
    node.setAttribute("aria-label", say(node.dataset.label as Word));
  }
}
