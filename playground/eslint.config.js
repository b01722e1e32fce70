import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["artifacts", "runtime"] },
  js.configs.recommended,
  typescript.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "eqeqeq": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],

      // The type checker knows the names.
      "no-undef": "off",

      // A program's text must never be taken for markup.
      "no-restricted-properties": [
        "error", { property: "innerHTML" }, { property: "outerHTML" }, { property: "insertAdjacentHTML" },
      ],
    },
  },
);
