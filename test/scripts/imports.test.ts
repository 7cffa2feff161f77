import { join } from "node:path";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { oneWayImports } from "../../scripts/eslint/imports.js";
import { folderWith } from "../support/command.js";

function complaints(file, text, others = {}) {
  const cwd = folderWith(others);
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser: tseslint.parser },
    plugins: { layers: { rules: { imports: oneWayImports } } },
    rules: { "layers/imports": "error" },
  };
  return new Linter({ cwd }).verify(text, config, join(cwd, file)).map(({ message }) => message);
}

test.each([
  ["src/library/a.ts", 'import { b } from "../fpc/b.js";'],
  ["src/library/registry.ts", 'import { one } from "../theories/one/index.js";'],
  ["src/theories/one/a.ts", 'import "../../kernel/one/index.js"; import "../shared/checker.js";'],
  ["src/index.ts", 'await import("./tools/prove/index.js");'],
])("%s may have: %s", (file, text) => expect(complaints(file, text)).toEqual([]));

test.each([
  ["src/fpc/a.ts", 'import { b } from "../library/b.js";', /stands above/],
  ["src/fpc/a.ts", 'import type { B } from "../library/b.js";', /stands above/],
  ["src/fpc/a.ts", 'export type { B } from "../library/b.js";', /stands above/],
  ["src/fpc/a.ts", 'type B = import("../library/b.js").B;', /stands above/],
  ["src/library/a.ts", 'await import("../tools/b.js");', /stands above/],
  ["src/tools/a.ts", 'import "../index.js";', /stands above/],
  ["src/library/a.ts", 'import "../theories/one/index.js";', /may name one/],
  ["src/theories/two/a.ts", 'import "../../kernel/one/index.js";', /may name one/],
  ["src/theories/shared/a.ts", 'import "../one/index.js";', /may name one/],
  ["src/kernel/a.ts", 'import "../base/bytes.js";', /nothing but/],
  ["src/misc/a.ts", 'import "../base/bytes.js";', /not one of the layers/],
])("%s may not have: %s", (file, text, complaint) => {
  expect(complaints(file, text)).toEqual([expect.stringMatching(complaint)]);
});

test("a circle is named, even one of types", () => {
  const others = {
    "src/fpc/b.ts": 'import type { C } from "./c.js";',
    "src/fpc/c.ts": 'import type { A } from "./a.js";',
  };
  expect(complaints("src/fpc/a.ts", 'import type { B } from "./b.js";', others)).toEqual([
    "this closes a circle: fpc/b.ts → fpc/c.ts → fpc/a.ts",
  ]);
});
