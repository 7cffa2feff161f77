// This imports nothing that runs the kernel: a changed kernel must not take part in its own audit.
import { fileURLToPath } from "node:url";
import manifest from "../../kernel/classical/manifest.json" with { type: "json" };
import decoders from "../unpacking/decoders.json" with { type: "json" };
import { type Installed, installedFiles } from "./installed.js";
import { hashOfFile, KERNEL_FILE } from "./kernel-file.js";

const DIST = new URL("../../", KERNEL_FILE);
const PACKAGE = new URL("../../../", KERNEL_FILE);
const OCAML_OR_JS = /^(ocaml\/(?!.*\.v$)|src\/)/;

/** A file's recorded hash, beside what is installed. */
export interface Compared {
  readonly sha256: string;
  /** Null where the file cannot be read. */
  readonly found: string | null;
  readonly intact: boolean;
}

export interface TrustedFile extends Compared {
  readonly path: string;
  readonly holds: string;
  readonly lines: number;
  readonly bytes: number;
}

/** A library that unpacks problems. Node's own has no hash: it is part of Node. */
export interface Decoder {
  readonly formats: readonly string[];
  readonly library: string;
  readonly version: string;
  readonly package: string;
  /** Of its WebAssembly. */
  readonly sha256: string | null;
}

export interface Audit extends Pick<typeof manifest, "theorems" | "axioms" | "toolchain"> {
  /** Whether the kernel, every trusted file and every built file have their recorded hashes. */
  readonly intact: boolean;
  /** The folder that the trusted files' paths start from. */
  readonly root: string;
  readonly kernel: Compared & { readonly path: string };
  readonly trusted: readonly TrustedFile[];
  readonly decoders: readonly Decoder[];
  readonly dist: Installed;
  readonly lines: { readonly all: number; readonly ocamlAndJs: number };
}

/** What `make proofs` recorded, compared with this installation. */
export function audit(): Audit {
  const { theorems, axioms, toolchain } = manifest;
  const kernel = { path: fileURLToPath(KERNEL_FILE), ...compare(KERNEL_FILE, manifest.kernel.sha256) };
  const trusted = manifest.trusted.map((file) => ({
    ...file,
    ...compare(new URL(file.path, PACKAGE), file.sha256),
  }));
  const dist = installedFiles(fileURLToPath(DIST));
  const zlib = { library: "zlib", version: process.versions.zlib, package: `node@${process.versions.node}` };
  return {
    intact: [kernel, dist, ...trusted].every(({ intact }) => intact),
    root: fileURLToPath(PACKAGE),
    kernel,
    theorems,
    axioms,
    trusted,
    decoders: [{ formats: ["gzip", "zip"], ...zlib, sha256: null }, ...decoders],
    dist,
    lines: {
      all: linesOf(trusted),
      ocamlAndJs: linesOf(trusted.filter(({ path }) => OCAML_OR_JS.test(path))),
    },
    toolchain,
  };
}

function compare(file: URL, sha256: string): Compared {
  const found = hashOfFile(file) ?? null;
  return { sha256, found, intact: found === sha256 };
}

function linesOf(files: readonly TrustedFile[]): number {
  return files.reduce((sum, { lines }) => sum + lines, 0);
}
