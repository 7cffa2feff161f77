import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { execa } from "execa";
import { build as viteBuild } from "vite";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const USE = `
  (async () => {
    const clauses = [[1, 2], [-1], [-2]];
    const results = [
      await prove(clauses),
      await check(clauses, new Blob(["0"]).stream()),
      await prove(clauses, { signal: new AbortController().signal }),
    ];
    console.log(JSON.stringify(results.map((result) => result.conclusion ?? result.reason)));
  })();`;
const PROGRAMS = {
  "module.mjs": `import { check, prove } from "maxchecker";${USE}`,
  "script.cjs": `const { check, prove } = require("maxchecker");${USE}`,
};
const ALL_WORK = Array(3).fill("unsatisfiable");
const NO_WORKERS = [
  ...ALL_WORK.slice(1),
  expect.stringMatching(/signal.*--external:maxchecker.*ssr\.external/),
];

/** A project that has the package installed. */
function project() {
  const folder = folderWith(PROGRAMS);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(process.cwd(), join(folder, "node_modules/maxchecker"));
  return folder;
}

const printed = async (...args) => JSON.parse((await execa(process.execPath, args)).stdout);

test("CommonJS can require it, also where Node cannot require an ES module", async () => {
  const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  expect(await printed(...flags, join(project(), "script.cjs"))).toEqual(ALL_WORK);
});

test.each([
  ["module.mjs", {}, "out.cjs", ALL_WORK],
  ["module.mjs", { platform: "node" }, "out.cjs", NO_WORKERS],
  ["module.mjs", { platform: "node", format: "esm" }, "out.mjs", NO_WORKERS],
  ["script.cjs", { platform: "node" }, "out.cjs", NO_WORKERS],
  ["module.mjs", { platform: "node", external: ["maxchecker"] }, "out.cjs", ALL_WORK],
])("esbuild bundles %s with %j", async (entry, settings, output, expected) => {
  const folder = project();
  const outfile = join(folder, output);
  await build({ entryPoints: [join(folder, entry)], bundle: true, outfile, logLevel: "error", ...settings });
  expect(await printed(outfile)).toEqual(expected);
});

test.each([
  ["a browser", { lib: { entry: "module.mjs", formats: ["es"], fileName: "module" } }, ALL_WORK],
  ["a server", { ssr: "module.mjs" }, NO_WORKERS],
])("Vite bundles it for %s", async (_, settings, expected) => {
  const root = project();
  await viteBuild({ root, configFile: false, logLevel: "error", ssr: { noExternal: true }, build: settings });
  expect(await printed(join(root, "dist/module.mjs"))).toEqual(expected);
});
