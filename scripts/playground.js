// Builds the playground into the folder that is given. The page holds its scripts and examples, since a page that is
// opened from a file may neither fetch another nor start a worker from one.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { argv, stdout } from "node:process";
import { pathToFileURL } from "node:url";
import { decoderLicences, inlineDecoders } from "./decoders.js";
import { assets, reportPage } from "./report-page.js";
import { withoutCheckers } from "./without-checkers.js";

const SOURCE = "src/tools/playground";

const read = (path) => readFileSync(path, "utf8");
const readJson = (path) => JSON.parse(read(path));
const hashOf = (text) => `sha256-${createHash("sha256").update(text).digest("base64")}`;

async function bundled(file) {
  const { outputFiles, metafile } = await build({
    entryPoints: [join(SOURCE, file)],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2023",
    logLevel: "warning",
    plugins: [reportPage, inlineDecoders, ...(file.startsWith("page/") ? [withoutCheckers] : [])],
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

function examples() {
  const fileAt = (path) => ({ name: basename(path), text: read(path) });
  return readJson(join(SOURCE, "examples/index.json")).map(({ title, problem, proof }) => ({
    title,
    problem: fileAt(problem),
    proof: proof && fileAt(proof),
  }));
}

function kernelHashes() {
  const manifests = readdirSync("src/kernel", { recursive: true }).filter(
    (path) => basename(path) === "manifest.json",
  );
  return manifests.sort().map((path) => readJson(join("src/kernel", path)).kernel.sha256);
}

/** It allows no request to any server. The worker inherits it, and so does a report that is opened from the page. */
function policy(script, style, report) {
  return [
    "default-src 'none'",
    // The decoders of archives are WebAssembly.
    `script-src '${hashOf(script)}' '${report.script.hash}' 'wasm-unsafe-eval'`,
    `style-src '${hashOf(style)}' '${report.style.hash}'`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function licences(inputs, report) {
  const names = new Set(inputs.flatMap((path) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const ofPackage = (name) => {
    const folder = join("node_modules", name);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return { name, text: file ? read(join(folder, file)) : readJson(join(folder, "package.json")).license };
  };
  return [
    { name: "maxchecker", text: read("LICENSE") },
    ...[...names].sort().map(ofPackage),
    ...decoderLicences(),
    ...report.licences,
  ]
    .map(({ name, text }) => `${name}\n\n${text.trim()}\n`)
    .join("\n\n");
}

const [folder] = argv.slice(2);
const [script, style, worker, report] = await Promise.all([
  ...["page/main.ts", "page/style.css", "worker/main.ts"].map(bundled),
  assets(),
]);
const embedded = JSON.stringify({ worker: worker.text, examples: examples() }).replaceAll("<", "\\u003c");
const fields = {
  policy: policy(script.text, style.text, report),
  style: `<style>${style.text}</style>`,
  version: readJson("package.json").version,
  kernel: kernelHashes().join(" "),
  scripts: `<script type="application/json" id="embedded">${embedded}</script><script>${script.text}</script>`,
};

const page = join(folder, "index.html");
mkdirSync(folder, { recursive: true });
writeFileSync(
  page,
  read(join(SOURCE, "index.html")).replace(/\{\{(\w+)\}\}/g, (_, name) => fields[name]),
);
writeFileSync(join(folder, "licences.txt"), licences(worker.inputs, report));
stdout.write(`Open ${pathToFileURL(page)} in a browser, or put ${folder}/ on any static server.\n`);
