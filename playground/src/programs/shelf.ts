import { byId, notify, onClick } from "../dom.ts";
import { Drafts } from "./drafts.ts";
import { examples, FIRST_EXAMPLE } from "./examples.ts";
import { fromFragment } from "./link.ts";
import type { Language, Program } from "./program.ts";

const LINKED = "From a link";

const BLANK: Record<Language, string> = {
  pl0: "begin\n  write('Hello')\nend.\n",
  sw: "var x;\nx = 6 * 7;\nprint(x);\n",
  tiny: "PROGRAM\nBEGIN\n  WRITE(6 * 7)\nEND.\n",
};

const LINK_PROBLEMS = {
  damaged: "This link is damaged, so its program cannot be opened. Perhaps only a part of it was copied.",
  "too large": "This link holds a program that is too large to open.",
};

/** Which program is open: an example, a link's, or the user's own. The first change to the others makes such a copy. */
export class Shelf {
  readonly #picker = byId("programs", HTMLSelectElement);
  readonly #drafts = new Drafts();
  readonly #show: (program: Program) => void;
  #linked: Program | undefined;
  #name = "";

  constructor(show: (program: Program) => void, language: () => Language) {
    this.#show = show;
    this.#picker.addEventListener("change", () => { this.#choose(this.#picker.value); });
    onClick("new", () => {
      const blank = { text: BLANK[language()], language: language(), dialect: [], input: "" };
      this.#choose(this.#drafts.save("My program", blank, true));
    });
    onClick("delete", () => {
      if (!confirm(`Delete “${this.#name}”? This cannot be undone.`)) return;
      this.#drafts.delete(this.#name);
      this.#choose(FIRST_EXAMPLE);
      this.#picker.focus();
    });
    addEventListener("storage", () => { this.#list(); });
    addEventListener("beforeunload", event => { if (this.#drafts.hasUnsaved) event.preventDefault(); });
  }

  get #isOwn(): boolean {
    return this.#name !== LINKED && !examples.has(this.#name);
  }

  /** Opens the program in the address, if there is one, and else the last one. */
  async openAddress(): Promise<void> {
    const linked = location.hash.length > 1 ? await fromFragment(location.hash) : undefined;
    notify(typeof linked === "string" ? LINK_PROBLEMS[linked] : "");
    if (typeof linked === "object") {
      this.#linked = linked;
      this.#open(LINKED);
    } else if (this.#name === "") {
      this.#open(this.#drafts.last);
    }
  }

  /** Keeps the open program, which the user has changed. */
  keep(program: Program): void {
    const copyName = this.#name === LINKED ? "My copy of a link" : `My ${this.#name.split(".")[0]}`;
    const name = this.#drafts.save(this.#isOwn ? this.#name : copyName, program, !this.#isOwn);
    if (this.#drafts.hasUnsaved)
      notify("This browser does not let the page save your program. Copy it before you leave.");
    if (name === this.#name) return;
    forgetLink();
    this.#select(name);
  }

  #choose(name: string): void {
    forgetLink();
    this.#open(name);
  }

  #open(name: string): void {
    const program = name === LINKED ? this.#linked : examples.get(name) ?? this.#drafts.open(name);
    if (program) {
      this.#select(name);
      this.#show(program);
    } else {
      this.#open(FIRST_EXAMPLE);
    }
  }

  #select(name: string): void {
    this.#name = name;
    if (name !== LINKED) this.#drafts.last = name;
    byId("delete", HTMLButtonElement).disabled = !this.#isOwn;
    this.#list();
  }

  #list(): void {
    const examplesIn = (language: Language) => [...examples.keys()].filter(name => name.endsWith(`.${language}`));
    const groups = Object.entries({
      "Shared with you": this.#linked ? [LINKED] : [],
      "Your programs": this.#drafts.names,
      "PL/0 examples": examplesIn("pl0"),
      "SW examples": examplesIn("sw"),
      "TINY examples": examplesIn("tiny"),
    });
    this.#picker.replaceChildren(...groups.filter(([, names]) => names.length > 0).map(([label, names]) => {
      const group = Object.assign(document.createElement("optgroup"), { label });
      group.append(...names.map(name => new Option(name, name)));
      return group;
    }));
    this.#picker.value = this.#name;
  }
}

// A reload must bring back what is open, and no longer the link.
function forgetLink(): void {
  history.replaceState(null, "", location.pathname + location.search);
}
