import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { finalTheorems, toolchain } from "./coq.js";

/** Every hand-written file that `verified` rests on, in the order in which to read them. */
export const TRUSTED: Readonly<Record<string, string>> = {
  "coq/spec/Syntax.v": "Formulas and statements",
  "coq/spec/Semantics.v": "Truth and validity",
  "coq/spec/tptp/Lexer.v": "TPTP tokens and comments",
  "coq/spec/tptp/Grammar.v": "The grammar of TPTP formulas",
  "coq/spec/tptp/Tptp.v": "TPTP entries, roles and includes",
  "coq/spec/Dimacs.v": "DIMACS and satisfiability",
  "coq/spec/Problem.v": "Which syntax a file has, and what a conclusion says of it",
  "coq/Soundness.v": "The theorems",
  "coq/machine/Machine.v": "Words, bytes and arrays",
  "coq/machine/Sharing.v": "Comparison that stops at shared memory",
  "coq/machine/ExtractMachine.v": "Their extraction",
  "coq/machine/ExtractText.v": "The extraction of strings",
  "ocaml/Extract.v": "The exported functions",
  "ocaml/machine.ml": "Words, bytes and arrays in JavaScript",
  "ocaml/text.ml": "Strings in JavaScript",
  "ocaml/bridge.ml": "The kernel's answers as JavaScript objects",
  "ocaml/dune": "Compiler flags, and the module around the compiled code",
  "src/kernel/index.ts": "The wrapper",
  "src/kernel/classical/index.ts": "The wrapper around this bundle",
};

export const sha256 = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

export type Manifest = ReturnType<typeof manifestOf>;

export function manifestOf(bundle: Uint8Array) {
  const theorems = finalTheorems();
  return {
    kernel: { sha256: sha256(bundle) },
    toolchain: toolchain(),
    theorems: theorems.map(({ name, statement }) => ({ name, statement })),
    axioms: [...new Set(theorems.flatMap(({ axioms }) => axioms))].sort(),
    trusted: Object.entries(TRUSTED).map(([path, holds]) => {
      const bytes = readFileSync(path);
      const lines = bytes.toString().trimEnd().split("\n").length;
      return { path, holds, lines, bytes: bytes.length, sha256: sha256(bytes) };
    }),
  };
}

/** Rewrites the parts of the trust page that stand between `<!-- generated NAME -->` and `<!-- end -->`. */
export function fillTrustPage(page: string, manifest: Manifest): string {
  const coq = (blocks: string[], gap: string): string => `\`\`\`coq\n${blocks.join(gap)}\n\`\`\``;
  const total = manifest.trusted.reduce((sum, { lines }) => sum + lines, 0);
  const parts: Record<string, string> = {
    theorems: coq(
      manifest.theorems.map(({ name, statement }) => `Theorem ${name} :\n${statement.replace(/^/gm, "  ")}.`),
      "\n\n",
    ),
    axioms: coq(manifest.axioms, "\n"),
    trusted: [
      "| File | Holds | Lines |",
      "| --- | --- | --: |",
      ...manifest.trusted.map(({ path, holds, lines }) => `| [${path}](../${path}) | ${holds} | ${lines} |`),
      `| In all | | ${total} |`,
    ].join("\n"),
    toolchain: Object.entries(manifest.toolchain)
      .map(([tool, version]) => `- ${tool} ${version}`)
      .join("\n"),
  };
  return page.replace(
    /(<!-- generated (\w+) -->).*?(<!-- end -->)/gs,
    (_, start: string, name: string, end: string) => `${start}\n\n${parts[name]}\n\n${end}`,
  );
}
