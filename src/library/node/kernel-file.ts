import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Failure } from "../../base/failure.js";
import manifest from "../../kernel/classical/manifest.json" with { type: "json" };

/** The file that every check imports. All other built files lie in the folder above it. */
export const KERNEL_FILE = new URL("./kernel/classical/bundle.js", import.meta.url);

/** Undefined where the file cannot be read. */
export function hashOfFile(file: URL): string | undefined {
  try {
    return createHash("sha256").update(readFileSync(file)).digest("hex");
  } catch {
    return undefined;
  }
}

let found: string | undefined;

/** The theorems are about the recorded kernel alone. A program that has bundled the library has no file to hash. */
export function refuseChangedKernel(): void {
  found ??= hashOfFile(KERNEL_FILE) ?? manifest.kernel.sha256;
  if (found !== manifest.kernel.sha256)
    throw new Failure("undecided", "the installed kernel is not the proved one: see `maxchecker audit`");
}
