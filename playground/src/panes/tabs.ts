import { byId } from "../dom.ts";
import type { StageName } from "../runtime/protocol.ts";

/** The output is a tab only on a narrow screen. A wide one always shows it. */
export type Tab = StageName | "stepper" | "output";

const narrow = matchMedia("(max-width: 800px)");

export class Tabs {
  readonly #buttons = [...byId("tabs", HTMLElement).querySelectorAll("button")];
  readonly #onChange: () => void;
  #current: Tab = "code";

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    for (const button of this.#buttons) {
      button.addEventListener("click", () => { this.#select(button.value as Tab); });
      button.addEventListener("keydown", event => { this.#press(event, button); });
    }
    narrow.addEventListener("change", () => { if (this.#current === "output") this.#select("code"); });
    this.#show(narrow.matches ? "output" : "code");
  }

  get current(): Tab {
    return this.#current;
  }

  revealOutput(): void {
    if (narrow.matches) this.#select("output");
  }

  /** The stepper runs the program that it shows. */
  leaveStepper(): void {
    if (this.#current === "stepper") this.#select("code");
  }

  #select(tab: Tab): void {
    if (tab === this.#current) return;
    this.#show(tab);
    this.#onChange();
  }

  #show(tab: Tab): void {
    this.#current = tab;
    document.body.dataset.tab = tab;
    for (const button of this.#buttons) {
      button.ariaSelected = `${button.value === tab}`;
      button.tabIndex = button.value === tab ? 0 : -1;
    }
    byId("rows", HTMLElement).setAttribute("aria-labelledby", `tab-${tab}`);
  }

  #press(event: KeyboardEvent, button: HTMLButtonElement): void {
    const shown = this.#buttons.filter(other => other.offsetParent), at = shown.indexOf(button);
    const targets: Record<string, number | undefined> = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = shown[(target + shown.length) % shown.length];
    next.focus();
    next.click();
  }
}
