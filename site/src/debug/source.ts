/** The language of a solution: how to tell it, and how to edit it. */

import { indentWithTab } from "@codemirror/commands";
import { cpp } from "@codemirror/lang-cpp";
import { python } from "@codemirror/lang-python";
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { SourceLanguage } from "../workers/protocol.ts";

export type Written = SourceLanguage | "Java";

// The first that fits is taken.
const SIGNS: [Written, RegExp][] = [
  ["Java", /^\s*import\s+java\.|\bstatic\s+void\s+main\s*\(\s*String/m],
  ["C++", /^\s*#\s*include\s*<(\w+|bits\/.*)>|\busing\s+namespace\b/m],
  ["C", /\btypedef\s+struct\b|<stdbool\.h>|=\s*[mc]alloc\b|\bmain\s*\(\s*void\b/],
  ["C++", /^\s*#\s*include\b/m],
  ["Python", /^\s*(def|import|from)\s|\b(input|print)\(/m],
];

export function languageOf(source: string, fileName = ""): Written | undefined {
  if (fileName.toLowerCase().endsWith(".c")) return "C";
  return SIGNS.find(([, sign]) => sign.test(source))?.[0];
}

export function modeFor(language: Written): Extension {
  return [
    language === "Python" ? python() : cpp(),
    [syntaxHighlighting(classHighlighter), bracketMatching(), indentOnInput()],
    [indentUnit.of("    "), keymap.of([indentWithTab])],
  ];
}
