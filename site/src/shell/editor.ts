/** A text editor whose contents survive a reload. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { Compartment, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { element, fill, words } from "./dom.ts";
import { onLanguageChange, say, type Word } from "./language.ts";
import { type Key, keep, recall } from "./storage.ts";

interface Options {
  key: Key;
  label: Word;
  hint: Word;
  initial?: string;
  onRun(): void;
  /** `isReplaced` if none of the old text is left. */
  onChange?(isReplaced: boolean): void;
}

const MOST_FILE_MEGABYTES = 20;

/** The place of a line that has an error. The mark goes with the next change. */
const markLine = StateEffect.define<number>();
const markedLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const place = effects.find((effect) => effect.is(markLine))?.value;
    if (place === undefined) return docChanged ? Decoration.none : marks;
    return Decoration.set(Decoration.line({ class: "marked" }).range(place));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  #view: EditorView;
  #mode = new Compartment();
  #remark = element("p", { className: "editor-remark", role: "status" });

  constructor(parent: HTMLElement, options: Options) {
    const labels = new Compartment();
    const labelled = () => [
      placeholder(say(options.hint)),
      EditorView.contentAttributes.of({ "aria-label": say(options.label) }),
    ];
    const run = () => {
      options.onRun();
      return true;
    };
    parent.replaceChildren();
    parent.after(this.#remark);
    this.#view = new EditorView({
      parent,
      doc: recall(options.key) ?? options.initial ?? "",
      extensions: [
        [lineNumbers(), highlightSpecialChars(), history(), markedLine],
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        [labels.of(labelled()), this.#mode.of([])],
        EditorView.updateListener.of(({ docChanged, changes, startState }) => {
          if (!docChanged) return;
          fill(this.#remark, !keep(options.key, this.text) && words("notKept"));
          let removed = 0;
          changes.iterChangedRanges((from, to) => {
            removed += to - from;
          });
          options.onChange?.(removed === startState.doc.length);
        }),
      ],
    });
    onLanguageChange(() => this.#view.dispatch({ effects: labels.reconfigure(labelled()) }));
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#view.dispatch({ changes, selection: { anchor: 0 } });
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  setMode(mode: Extension): void {
    this.#view.dispatch({ effects: this.#mode.reconfigure(mode) });
  }

  /** Scrolls the editor to it, but not the page. */
  mark(line: number): void {
    const place = this.#placeOf(line);
    this.#view.dispatch({ effects: markLine.of(place) });
    const scroller = this.#view.scrollDOM;
    scroller.scrollTo(0, this.#view.lineBlockAt(place).top - scroller.clientHeight / 2);
  }

  goTo(line: number): void {
    this.mark(line);
    this.#view.dispatch({ selection: { anchor: this.#placeOf(line) }, scrollIntoView: true });
    this.focus();
  }

  focus(): void {
    this.#view.focus();
  }

  /** Lets the user choose a file to take the place of the text. */
  open(onOpened: (name: string) => void = () => {}): void {
    const chooser = element("input", { type: "file" });
    chooser.onchange = async () => {
      const file = chooser.files?.[0];
      if (!file) return;
      if (file.size > MOST_FILE_MEGABYTES * 1e6) {
        fill(this.#remark, say("fileTooLong", { name: file.name, most: MOST_FILE_MEGABYTES }));
        return;
      }
      this.text = decoded(new Uint8Array(await file.arrayBuffer()));
      onOpened(file.name);
    };
    chooser.click();
  }

  #placeOf(line: number): number {
    const { doc } = this.#view.state;
    return doc.line(Math.max(1, Math.min(line, doc.lines))).from;
  }
}

/** Editors on Chinese Windows save GBK or UTF-16. */
function decoded(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return new TextDecoder("gb18030").decode(bytes);
  }
}
