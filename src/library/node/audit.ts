// This imports nothing that runs the kernel: a changed kernel must not take part in its own audit.
import { fileURLToPath } from "node:url";
import type { Manifest, Theory } from "../../theories/shared/theory.js";
import { THEORIES } from "../theories.js";
import decoders from "../unpacking/decoders.json" with { type: "json" };
import { type Installed, installedFiles } from "./installed.js";
import { hashOfFile, kernelPathOf } from "./kernel-file.js";

const DIST = new URL(".", import.meta.url);
const PACKAGE = new URL("..", DIST);
const OCAML_OR_JS = /^(ocaml\/(?!.*\.v$)|src\/)/;

/** A file's recorded hash, beside what is installed. */
export interface Compared {
  readonly sha256: string;
  /** Null where the file cannot be read. */
  readonly found: string | null;
  readonly intact: boolean;
}

export type TrustedFile = Compared & Manifest["trusted"][number];

/** A library that unpacks problems. Node's own has no hash: it is part of Node. */
export interface Decoder {
  readonly formats: readonly string[];
  readonly library: string;
  readonly version: string;
  readonly package: string;
  /** Of its WebAssembly. */
  readonly sha256: string | null;
}

/** What a `verified` of one theory rests on. */
export interface TheoryAudit extends Pick<Manifest, "theorems" | "axioms" | "toolchain"> {
  readonly kernel: Compared & { readonly path: string };
  readonly trusted: readonly TrustedFile[];
  /** `own` leaves out the layers that theories share. */
  readonly lines: { readonly all: number; readonly own: number; readonly ocamlAndJs: number };
}

/** The fields of a theory are those of the registry's first. */
export interface Audit extends TheoryAudit {
  /** Whether every kernel, every trusted file and every built file has its recorded hash. */
  readonly intact: boolean;
  /** The folder that the trusted files' paths start from. */
  readonly root: string;
  readonly decoders: readonly Decoder[];
  readonly dist: Installed;
  readonly theories: readonly (TheoryAudit & { readonly name: string; readonly intact: boolean })[];
}

/** What `make proofs` recorded, compared with this installation. */
export function audit(): Audit {
  const audits = THEORIES.map(auditOf);
  const theories = audits.map((found, i) => ({
    name: THEORIES[i].name,
    intact: [found.kernel, ...found.trusted].every(({ intact }) => intact),
    ...found,
  }));
  const dist = installedFiles(fileURLToPath(DIST));
  const zlib = { library: "zlib", version: process.versions.zlib, package: `node@${process.versions.node}` };
  return {
    intact: [dist, ...theories].every(({ intact }) => intact),
    root: fileURLToPath(PACKAGE),
    ...audits[0],
    decoders: [{ formats: ["gzip", "zip"], ...zlib, sha256: null }, ...decoders],
    dist,
    theories,
  };
}

function auditOf(theory: Theory): TheoryAudit {
  const { kernel, theorems, axioms, toolchain } = theory.manifest;
  const bundle = new URL(kernelPathOf(theory), DIST);
  const trusted = theory.manifest.trusted.map((file) => ({
    ...file,
    ...compare(new URL(file.path, PACKAGE), file.sha256),
  }));
  return {
    kernel: { path: fileURLToPath(bundle), ...compare(bundle, kernel.sha256) },
    theorems,
    axioms,
    trusted,
    lines: {
      all: linesOf(trusted),
      own: linesOf(trusted.filter(({ shared }) => !shared)),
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
