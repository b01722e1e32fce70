import { isLanguage, type Program } from "./program.ts";

/** The repository's examples/programs, by their file names. build.js puts them here. */
declare const EXAMPLE_FILES: Record<string, string>;

const INPUTS: Record<string, string | undefined> = {
  "calendar.sw": "2000",
  "collatz.tiny": "27",
  "gcd.pl0": "84 36",
  "grades.pl0": "95 82 88 71 64 90",
  "savings.pl0": "7000",
  "words.pl0": "Anna saw 2 kayaks, too.",
};

export const FIRST_EXAMPLE = "hanoi.pl0";

export const examples = new Map(Object.entries(EXAMPLE_FILES).flatMap(([name, text]): [string, Program][] => {
  const language = name.split(".").at(-1);
  return isLanguage(language) ? [[name, { text, language, dialect: [], input: INPUTS[name] ?? "" }]] : [];
}));
