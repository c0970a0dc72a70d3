/** The manual's lesson as HTML for the page. */

import { cppLanguage } from "@codemirror/lang-cpp";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { Marked, Renderer } from "marked";
import { read } from "./files.ts";

/** Pages of the manual, by the start of their names, that have a counterpart in the page. */
const COUNTERPARTS = { rules: "#solve/rules", "../README": "#solve/rules", stress: "#debug" };

/** `publish` puts a file into the site, and returns its address. */
export function lessonHtml(page: string, publish: (name: string, data: Buffer) => string): string {
  const markdown = read(`docs/${page}`)
    .toString()
    .replaceAll("\r\n", "\n")
    .replace(/^\[.*\]\(lesson[.\w]*\)$/m, "") // The link to the other language.
    // A browser would show a space where a Chinese line was wrapped.
    .replace(/(?<=[\p{Script=Han}，。；：、）”？！])\n(?=[\p{Script=Han}（“])/gu, "");
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        const id = text
          .toLowerCase()
          .replace(/[^\p{L}\p{N} -]/gu, "")
          .replaceAll(" ", "-");
        const tag = `h${depth + 1}`;
        return `<${tag} id="${id}">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const counterpart = Object.entries(COUNTERPARTS).find(([name]) => href.startsWith(name));
        const address = href.startsWith("#") ? `#learn/${href.slice(1)}` : counterpart?.[1];
        return address ? `<a href="${address}">${text}</a>` : text;
      },
      image({ href, text }) {
        const picture = read(`docs/${href}`);
        // With its size known, a picture that loads late moves nothing.
        const size = /width="[\d.]+" height="[\d.]+"/.exec(picture.toString())?.[0] ?? "";
        const address = publish(href.replaceAll("/", "-"), picture);
        const image = `<img src="${address}" alt="${escaped(text)}" ${size} loading="lazy">`;
        return `<span class="figure scrolls">${image}</span>`;
      },
      code: ({ text, lang }) =>
        `<pre tabindex="0"><code>${lang === "cpp" ? highlighted(text) : escaped(text)}</code></pre>`,
      table(token) {
        return `<div class="scrolls" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      html: () => "",
    },
  });
  return marked.parse(markdown, { async: false });
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function highlighted(code: string): string {
  const parts: string[] = [];
  highlightCode(
    code,
    cppLanguage.parser.parse(code),
    classHighlighter,
    (text, kind) =>
      parts.push(kind ? `<span class="${kind}">${escaped(text)}</span>` : escaped(text)),
    () => parts.push("\n"),
  );
  return parts.join("");
}
