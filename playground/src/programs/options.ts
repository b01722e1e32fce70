import { byId } from "../dom.ts";
import { type Dialect, isDialect, isLanguage, type Language, type Program } from "./program.ts";

/** The controls for all of a program but its text. */
export class Options {
  readonly #language = byId("language", HTMLSelectElement);
  readonly #flags = [...byId("dialects", HTMLElement).querySelectorAll("input")];
  readonly #input = byId("input", HTMLTextAreaElement);

  constructor(onChange: () => void) {
    for (const control of [this.#language, ...this.#flags, this.#input]) {
      control.addEventListener("input", () => {
        this.#label();
        onChange();
      });
    }
  }

  get language(): Language {
    return isLanguage(this.#language.value) ? this.#language.value : "pl0";
  }

  get dialect(): Dialect[] {
    return this.#flags.filter(flag => flag.checked).map(flag => flag.value).filter(isDialect);
  }

  get input(): string {
    return this.#input.value;
  }

  show({ language, dialect, input }: Program): void {
    this.#language.value = language;
    for (const flag of this.#flags) flag.checked = dialect.some(name => name === flag.value);
    this.#input.value = input;
    this.#label();
  }

  #label(): void {
    const button = byId("dialect", HTMLButtonElement);
    button.disabled = this.language !== "pl0";
    button.textContent = button.disabled || this.dialect.length === 0 ? "Dialect" : `Dialect (${this.dialect.length})`;
  }
}
