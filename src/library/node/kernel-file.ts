import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Failure } from "../../base/failure.js";
import type { Theory } from "../../theories/shared/theory.js";
import { builtFile } from "./bundled.js";

/** The file in dist/ that a check of this theory imports. */
export const kernelPathOf = ({ name }: Theory): string => `kernel/${name}/bundle.js`;

/** Undefined where the file cannot be read. */
export function hashOfFile(file: URL | undefined): string | undefined {
  try {
    return file && createHash("sha256").update(readFileSync(file)).digest("hex");
  } catch {
    return undefined;
  }
}

const found = new Map<string, string>();

/** The theorems are about the recorded kernel alone. A program that has bundled the library has no file to hash. */
export function refuseChangedKernel(theory: Theory): void {
  const { name, manifest } = theory;
  if (!found.has(name))
    found.set(name, hashOfFile(builtFile(kernelPathOf(theory))) ?? manifest.kernel.sha256);
  if (found.get(name) !== manifest.kernel.sha256)
    throw new Failure("undecided", "the installed kernel is not the proved one: see `maxchecker audit`", {
      code: "internal",
    });
}
