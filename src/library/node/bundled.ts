// A bundler copies the library's code into another program, and leaves its workers' files behind.
import { existsSync } from "node:fs";
import { Failure } from "../../base/failure.js";

let bundled: boolean | undefined;

/** A file of dist/. Undefined in a CommonJS bundle, which does not know where it lies. */
export function builtFile(path: string): URL | undefined {
  const here = import.meta.url as string | undefined;
  return here === undefined ? undefined : new URL(path, here);
}

export function isBundled(): boolean {
  return (bundled ??= !existsSync(builtFile("check-worker.js") ?? ""));
}

export function refuseIfBundled(feature: string): void {
  if (!isBundled()) return;
  const settings = "--external:maxchecker for esbuild, ssr.external for Vite, externals for webpack";
  const reason = `${feature} needs maxchecker's own files, so keep the package out of your bundle (${settings})`;
  throw new Failure("error", reason, { code: "usage" });
}
