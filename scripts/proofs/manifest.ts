import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { finalTheorems, toolchain } from "./coq.js";
import type { Theory } from "./folders.js";

export const sha256 = (bytes: Uint8Array | string): string =>
  createHash("sha256").update(bytes).digest("hex");

export type Manifest = ReturnType<typeof manifestOf>;

export function manifestOf(theory: Theory, bundle: Uint8Array) {
  const theorems = finalTheorems(theory.soundness);
  return {
    kernel: { sha256: sha256(bundle) },
    toolchain: toolchain(),
    theorems: theorems.map(({ name, statement }) => ({ name, statement })),
    axioms: [...new Set(theorems.flatMap(({ axioms }) => axioms))].sort(),
    trusted: theory.trusted.map(({ path, holds, shared }) => {
      const bytes = readFileSync(path);
      const lines = bytes.toString().trimEnd().split("\n").length;
      return { path, holds, shared, lines, bytes: bytes.length, sha256: sha256(bytes) };
    }),
  };
}

/**
 * Rewrites the parts of a page of docs/ that stand between `<!-- generated THEORY PART -->` and `<!-- end -->`. It gives
 * undefined for a page that has none.
 */
export function fillPage(page: string, theory: string, manifest: Manifest): string | undefined {
  const marked = new RegExp(`(<!-- generated ${theory} (\\w+) -->).*?(<!-- end -->)`, "gs");
  if (page.search(marked) < 0) return undefined;
  const coq = (blocks: string[], gap: string): string => `\`\`\`coq\n${blocks.join(gap)}\n\`\`\``;
  const total = (files: Manifest["trusted"]): number => files.reduce((sum, { lines }) => sum + lines, 0);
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
      `| Of this theory alone | | ${total(manifest.trusted.filter(({ shared }) => !shared))} |`,
      `| In all | | ${total(manifest.trusted)} |`,
    ].join("\n"),
    toolchain: Object.entries(manifest.toolchain)
      .map(([tool, version]) => `- ${tool} ${version}`)
      .join("\n"),
  };
  return page.replace(
    marked,
    (_, start: string, name: string, end: string) => `${start}\n\n${parts[name]}\n\n${end}`,
  );
}
