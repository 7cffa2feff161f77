// Bundles src/ into dist/. It is plain JavaScript so that a build starts without a compiler.
import { build } from "esbuild";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { decoderLicences, decoderModule, DECODERS } from "./decoders.js";
import { withoutCheckers } from "./without-checkers.js";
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

/** Node starts a single file soonest, and these only take arguments and supervise. */
const ENTRIES = [
  { source: "src/cli/main.ts", file: "dist/cli.cjs", format: "cjs" },
  { source: "src/index.ts", file: "dist/index.cjs", format: "cjs" },
  { source: "src/index.ts", file: "dist/index.js", format: "esm" },
];

const IN_COMMONJS = {
  define: { "import.meta.url": "importMetaUrl" },
  banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
};

const nameOf = (file) => (basename(file) === "index.ts" ? basename(dirname(file)) : basename(file, ".ts"));
/** A file that an entry imports on demand. Its name has the layer in it, since two layers may use one name. */
const partName = (file) => `${file.split(sep)[1]}-${nameOf(file)}`;

// What the entries import on demand needs more of the library, so it is built with that.
async function buildEntries() {
  const parts = new Set();
  const onDemand = leaveOut(/^\./, ({ kind, path, resolveDir }) => {
    if (kind !== "dynamic-import") return undefined;
    const file = relative(".", join(resolveDir, path.replace(/\.js$/, ".ts")));
    parts.add(file);
    return `./${partName(file)}.js`;
  });
  await Promise.all(
    ENTRIES.map(({ source, file, format }) =>
      build({
        ...BUNDLED,
        ...(format === "cjs" && IN_COMMONJS),
        format,
        entryPoints: [source],
        outfile: file,
        plugins: [withoutCheckers, onDemand],
      }),
    ),
  );
  chmodSync("dist/cli.cjs", 0o755);
  // They are found in no fixed order, and the order would show in the output.
  return [...parts].sort();
}

// All files lie in one folder, so that any of them finds a worker as new URL("./NAME-worker.js", import.meta.url).
async function buildLibrary(parts) {
  const entries = [
    ...filesIn("src")
      .filter((file) => file.endsWith("-worker.ts"))
      .map((file) => ({ in: file, out: nameOf(file) })),
    ...parts.map((file) => ({ in: file, out: partName(file) })),
  ];
  const checking = entries.filter((entry) => entry.in.startsWith(join("src", "library")));
  const others = entries.filter((entry) => !checking.includes(entry));
  // Each entry of a build splits its shared chunks further, so what a plain check never runs has a build of its own.
  await Promise.all([
    buildSplit("[name]-[hash]", [
      { in: "src/fpc.ts", out: "fpc" },
      { in: "src/browser.ts", out: "browser" },
      ...checking,
    ]),
    buildSplit("commands-[name]-[hash]", others),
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
await Promise.all([buildKernel(), buildEntries().then(buildLibrary)]);
writeDecoders();
writeLicences();
await import("./sums.js");
