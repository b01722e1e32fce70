import { LineList } from "../../../src/Pl0.Core/Tracing/Page/lines.js";
import { byId, copy, element, onClick } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Place, Row, StageName } from "../runtime/protocol.ts";

/** For each stage, what it is, and how a line divides into a faint lead, a coloured word, the rest and a comment. */
const STAGES: Record<StageName, { caption: string; parts: RegExp }> = {
  tokens: { caption: "The lexer cuts the text into tokens.", parts: /^(\s*\S+\s+)(\S+)(.*)()$/s },
  tree: { caption: "The parser finds how the tokens nest.", parts: /^(\s*)(\S+)(.*)()$/s },
  symbols: {
    caption: "The binder gives each name a meaning and a place.",
    parts: /^(\S.*|\s*name +kind .*|\s*)(\S*)(.*)()$/s,
  },
  code: { caption: "The emitter writes code for a stack machine.", parts: /^(\s*\d+ |\..*|)(\w*)([^;]*)(.*)$/s },
  8086: { caption: "The same program for DOS, as NASM source.", parts: /^(\s*)(\w+ |)((?:"[^"]*"|[^;])*)(.*)$/s },
};

/** A stage of the compiler. The cursor's line lights its rows, and a chosen row marks its source. */
export class StagePane {
  readonly #view = byId("rows", HTMLElement);
  readonly #list = new LineList(this.#view, index => this.#draw(index));
  readonly #editor: Editor;
  #name: StageName = "code";
  #rows: Row[] = [];
  #text: Editor["text"];
  #line: Place = { from: -1, to: -1 };
  #chosen = -1;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#text = editor.text;
    this.#view.addEventListener("click", ({ target }) => {
      const row = target instanceof Element ? target.closest(".line") : null;
      // A drag that selects text is no choice, and drawing anew would lose the selection.
      if (row && getSelection()?.isCollapsed) this.#choose(Number(row.ariaPosInSet) - 1);
    });
    this.#view.addEventListener("keydown", event => { this.#press(event); });
    new ResizeObserver(() => { this.#list.draw(); }).observe(this.#view);
    onClick("copy", async () => {
      const isCopied = await copy(this.#rows.map(row => `${row.text}\n`).join(""));
      byId("copy", HTMLElement).textContent = isCopied ? "Copied" : "Cannot copy";
    });
  }

  /** Shows a stage of the text that the editor has now. */
  show(name: StageName, rows: Row[], refusal: string | null): void {
    if (name !== this.#name) this.#view.scrollTo(0, 0);
    [this.#name, this.#rows, this.#text] = [name, rows, this.#editor.text];
    byId("caption", HTMLElement).textContent = STAGES[name].caption;
    Object.assign(byId("copy", HTMLElement), { textContent: "Copy", hidden: refusal !== null });
    Object.assign(byId("refusal", HTMLElement), { textContent: refusal, hidden: refusal === null });
    this.#view.hidden = refusal !== null;
    this.#list.resize(rows.length);
    this.followCursor();
  }

  /** Chooses, among the rows of the cursor's line, the narrowest at the cursor, or else the first. */
  followCursor(): void {
    if (this.#text !== this.#editor.text) return;
    const { cursor } = this.#editor;
    this.#line = this.#text.lineAt(cursor);
    let best = -1, narrowest = Infinity;
    for (const [index, { place }] of this.#rows.entries()) {
      if (!place || !this.#isOnLine(place)) continue;
      const width = place.from <= cursor && cursor <= place.to ? place.to - place.from : Number.MAX_VALUE;
      if (width < narrowest) [best, narrowest] = [index, width];
    }
    this.#select(best);
  }

  #isOnLine({ from }: Place): boolean {
    return from >= this.#line.from && from <= this.#line.to;
  }

  #press(event: KeyboardEvent): void {
    const at = this.#chosen, last = this.#rows.length - 1;
    const page = Math.floor(this.#view.clientHeight / this.#list.lineHeight);
    const targets: Record<string, number | undefined> =
      { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + page, PageUp: at - page, Home: 0, End: last };
    const target = targets[event.key], place = this.#placeOf(at);
    if (event.ctrlKey || event.metaKey || event.altKey || last < 0) return;
    if (target !== undefined) this.#choose(Math.max(0, Math.min(last, target)));
    else if (event.key === "Enter" && place) this.#editor.goTo(place);
    else return;
    event.preventDefault();
  }

  /** None while the rows are of an older text. */
  #placeOf(index: number): Place | null {
    return index >= 0 && this.#text === this.#editor.text ? this.#rows[index].place : null;
  }

  #choose(index: number): void {
    const place = this.#placeOf(index);
    this.#line = place ? this.#text.lineAt(place.from) : { from: -1, to: -1 };
    this.#editor.mark(place);
    this.#select(index);
  }

  #select(index: number): void {
    this.#chosen = index;
    if (index < 0) {
      this.#view.removeAttribute("aria-activedescendant");
      this.#list.draw();
    } else {
      this.#view.setAttribute("aria-activedescendant", `row-${index}`);
      this.#list.reveal(index);
    }
  }

  #draw(index: number): HTMLElement {
    const { text, place } = this.#rows[index];
    const [, lead, word, rest, note] = STAGES[this.#name].parts.exec(text) ?? ["", "", "", text, ""];
    const row = element("div", place && this.#isOnLine(place) ? "line current" : "line",
      element("span", "note", lead), element("span", "word-keyword", word), rest, element("span", "note", note));
    return Object.assign(row, {
      id: `row-${index}`,
      role: "option",
      ariaSelected: `${index === this.#chosen}`,
      ariaPosInSet: `${index + 1}`,
      ariaSetSize: `${this.#rows.length}`,
    });
  }
}
