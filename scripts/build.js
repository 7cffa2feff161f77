// Bundles src/ into dist/. It is plain JavaScript so that a build starts without a compiler.
import { build } from "esbuild";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { decoderLicences, decoderModule, DECODERS } from "./decoders.js";
import { IN_REPORTS, reportPage } from "./report-page.js";

const COMMON = { format: "esm", platform: "node", target: "node20", logLevel: "warning" };

/** Loading these from their own files would take a good part of a small check's time. */
const INLINED = { commander: "LICENSE", valibot: "LICENSE.md" };
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const BUNDLED = {
  ...COMMON,
  bundle: true,
  // The output names its sources, and must not depend on where a linked node_modules lies.
  preserveSymlinks: true,
  external: Object.keys(dependencies).filter((name) => !(name in INLINED)),
};

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .sort()
    .map((file) => join(folder, file));

/** Leaves matching imports to be loaded from the path that `pathOf` gives, if it gives one. */
const leaveOut = (filter, pathOf) => ({
  name: "leave-out",
  setup: ({ onResolve }) =>
    onResolve({ filter }, (found) => {
      const path = pathOf(found);
      return path && { path, external: true };
    }),
});

// The trusted files stay apart from the rest and from each other.
async function buildKernel() {
  const files = filesIn("src/kernel");
  const sources = files.filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"));
  await build({ ...COMMON, entryPoints: sources, outdir: "dist/kernel", outbase: "src/kernel" });
  for (const file of files.filter((name) => /\.(js|json)$/.test(name)))
    cpSync(file, join("dist", relative("src", file)));
}

// The command's own thread only parses arguments and supervises, and Node starts one CommonJS file soonest. The
// subcommands that it imports on demand need more of the library, so they are built with that.
async function buildCommand() {
  const subcommands = new Set();
  const onDemand = leaveOut(/^\./, ({ kind, path, resolveDir }) => {
    if (kind !== "dynamic-import") return undefined;
    subcommands.add(join(resolveDir, path.replace(/\.js$/, ".ts")));
    return `./${basename(path, ".js")}-action.js`;
  });
  await build({
    ...BUNDLED,
    format: "cjs",
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    define: { "import.meta.url": "importMetaUrl" },
    banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename);' },
    plugins: [onDemand],
  });
  chmodSync("dist/cli.cjs", 0o755);
  // They are found in no fixed order, and the order would show in the output.
  return [...subcommands].sort();
}

// All files lie in one folder, so that any of them finds a worker as new URL("./NAME-worker.js", import.meta.url).
async function buildLibrary(subcommands) {
  const entry = (file, suffix = "") => ({ in: file, out: basename(file, ".ts") + suffix });
  const workers = filesIn("src").filter((file) => file.endsWith("-worker.ts"));
  const checking = workers.filter((file) => file.startsWith(join("src", "library")));
  const others = workers.filter((file) => !checking.includes(file));
  // Each entry of a build splits its shared chunks further, so what a plain check never runs has a build of its own.
  await Promise.all([
    buildSplit("[name]-[hash]", [
      { in: "src/fpc/index.ts", out: "fpc" },
      ...["src/index.ts", "src/browser.ts", ...checking].map((file) => entry(file)),
    ]),
    buildSplit("commands-[name]-[hash]", [
      ...others.map((file) => entry(file)),
      ...subcommands.map((file) => entry(file, "-action")),
    ]),
  ]);
}

function buildSplit(chunkNames, entryPoints) {
  return build({
    ...BUNDLED,
    entryPoints,
    chunkNames,
    outdir: "dist",
    splitting: true,
    plugins: [
      reportPage,
      leaveOut(/^decoder:/, ({ path }) => `./decoders/${path.split(":")[1]}.js`),
      leaveOut(/\/kernel\/[\w/]+\.js$/, ({ path, resolveDir }) => {
        const inSource = relative("src", join(resolveDir, path)).replaceAll(sep, "/");
        return inSource.startsWith("kernel/") ? `./${inSource}` : undefined;
      }),
    ],
  });
}

function writeDecoders() {
  mkdirSync("dist/decoders");
  for (const { name } of DECODERS) writeFileSync(`dist/decoders/${name}.js`, decoderModule(name));
}

function writeLicences() {
  const inlined = Object.entries({ ...INLINED, ...IN_REPORTS }).map(([name, file]) => ({
    name,
    text: readFileSync(join("node_modules", name, file), "utf8"),
  }));
  const licences = [...inlined, ...decoderLicences()].map(({ name, text }) => `${name}\n\n${text}`);
  writeFileSync("dist/THIRD-PARTY-LICENSES", licences.join("\n"));
}

// Type declarations take a compiler: `npm run build:types` writes them, as installing and packing do.
mkdirSync("dist", { recursive: true });
for (const file of readdirSync("dist")) if (file !== "types") rmSync(join("dist", file), { recursive: true });
await Promise.all([buildKernel(), buildCommand().then(buildLibrary)]);
writeDecoders();
writeLicences();
await import("./sums.js");
