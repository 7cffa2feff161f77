import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of src/, from the bottom up. */
const LAYERS = [
  ["logic"],
  ["fpc"],
  ["formats"],
  ["library"],
  ["provers", "batch", "report", "replay"],
  ["cli", "playground"],
];

function importsOnlyDownwards(folders, level) {
  const above = LAYERS.slice(level + 1).flat();
  const regex = `^(\\.\\./)+(${above.join("|")})/`;
  return {
    files: folders.map((folder) => `src/${folder}/**/*.ts`),
    // The entry of maxchecker/fpc also offers the TPTP parser.
    ignores: ["src/fpc/index.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex, allowTypeImports: true, message: "Imports run one way: see docs/architecture.md." },
          ],
        },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "site", "_build", "src/kernel/classical/bundle.js"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  LAYERS.slice(0, -1).map(importsOnlyDownwards),
);
