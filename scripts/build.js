// Bundles src/ into dist/. It is plain JavaScript so that a build starts without a compiler.
import { build } from "esbuild";
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";

const COMMON = { format: "esm", platform: "node", target: "node20", logLevel: "warning" };

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

// The trusted files stay as they are written, apart from the rest and from each other.
async function buildKernel() {
  const files = filesIn("src/kernel");
  const sources = files.filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"));
  await build({ ...COMMON, entryPoints: sources, outdir: "dist/kernel" });
  for (const file of files.filter((name) => /\.(js|json)$/.test(name)))
    copyFileSync(file, join("dist/kernel", basename(file)));
}

const separateKernel = {
  name: "separate-kernel",
  setup({ onResolve }) {
    onResolve({ filter: /\/kernel\/\w+\.js$/ }, ({ path }) => ({
      path: `./kernel/${basename(path)}`,
      external: true,
    }));
  },
};

// A few large files load much faster than many small ones. All lie in one folder, so that any of them finds a worker
// as new URL("./NAME-worker.js", import.meta.url).
function buildRest() {
  const workers = filesIn("src").filter((file) => file.endsWith("-worker.ts"));
  const entryPoints = [
    { in: "src/index.ts", out: "index" },
    { in: "src/browser.ts", out: "browser" },
    { in: "src/fpc/index.ts", out: "fpc" },
    { in: "src/cli/main.ts", out: "cli" },
    ...workers.map((file) => ({ in: file, out: basename(file, ".ts") })),
  ].filter((entry) => existsSync(entry.in));
  return build({
    ...COMMON,
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    packages: "external",
    plugins: [separateKernel],
  });
}

// Type declarations take a compiler: `npm run build:types` writes them, as installing and packing do.
mkdirSync("dist", { recursive: true });
for (const file of readdirSync("dist")) if (file !== "types") rmSync(join("dist", file), { recursive: true });
await Promise.all([buildKernel(), buildRest()]);
chmodSync("dist/cli.js", 0o755);
