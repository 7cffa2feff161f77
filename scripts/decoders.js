// Takes each decoder's WebAssembly out of the package that publishes it. None of the packages' JavaScript is used.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export const DECODERS = JSON.parse(readFileSync("src/library/unpacking/decoders.json", "utf8"));

const [MEMORY, EXPORTS] = [5, 7];
const published = (path) => readFileSync(`node_modules/${path}`);

const SOURCES = {
  zstd: () => Buffer.from(/AGFzbQ[\w+/=]+/.exec(published("zstddec/dist/zstddec-stream.mjs"))[0], "base64"),
  // Its memory may grow to 2 GiB in place of 256 MiB, since xz allows dictionaries of 1.5 GiB.
  xz: () =>
    edited(published("node-liblzma/lib/wasm/liblzma.wasm"), MEMORY, () => [1, 1, 16, ...leb128(2 ** 15)]),
  // It exports the streaming function too, which is number 17.
  bzip2: () =>
    edited(published("bzip2-wasm/bzip2-1.0.8/bzip2.wasm"), EXPORTS, ([count, ...exports]) => {
      const name = Buffer.from("BZ2_bzDecompress");
      return [count + 1, ...exports, name.length, ...name, 0, 17];
    }),
  lz4: () => published("lz4-asm/dist/_lz4.wasm"),
};

const leb128 = (n) => (n < 128 ? [n] : [128 + (n % 128), ...leb128(n >> 7)]);

/** The module with the content of one section changed. */
function edited(wasm, section, change) {
  for (let at = 8; ;) {
    let [start, size] = [at + 1, 0];
    for (let scale = 1, more = true; more; scale *= 128) {
      more = wasm[start] >= 128;
      size += scale * (wasm[start++] % 128);
    }
    if (wasm[at] === section) {
      const content = change(wasm.subarray(start, start + size));
      const replacement = Buffer.from([...leb128(content.length), ...content]);
      return Buffer.concat([wasm.subarray(0, at + 1), replacement, wasm.subarray(start + size)]);
    }
    at = start + size;
  }
}

/** A JavaScript module that holds the decoder. Its driver relies on this very build, so any other stops ours. */
export function decoderModule(name) {
  const wasm = SOURCES[name]();
  const found = createHash("sha256").update(wasm).digest("hex");
  const { sha256 } = DECODERS.find((decoder) => decoder.name === name);
  if (found !== sha256)
    throw new Error(`The ${name} decoder has the SHA-256 ${found}, and decoders.json lists ${sha256}.`);
  return `export default "${wasm.toString("base64")}";\n`;
}

/** An esbuild plugin that puts each imported `decoder:NAME` into the bundle. */
export const inlineDecoders = {
  name: "decoders",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^decoder:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "decoder" }));
    onLoad({ filter: /./, namespace: "decoder" }, ({ path }) => ({ contents: decoderModule(path) }));
  },
};

const WITHOUT_OWN_FILE = { xz: "liblzma is under the BSD Zero Clause License, which asks for no notice.\n" };

export const decoderLicences = () =>
  DECODERS.map(({ name, library, package: from }) => ({
    name: `${library}, from ${from}`,
    text: WITHOUT_OWN_FILE[name] ?? published(`${from.split("@")[0]}/LICENSE`).toString(),
  }));
