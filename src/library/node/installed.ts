// The built files, held to the list that the build wrote.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

const LIST = "SHA256SUMS";

export interface Installed {
  /** The hash of the list of all files as they are now. Two builds of one commit have the same. */
  readonly sha256: string;
  readonly files: number;
  readonly faults: readonly { readonly path: string; readonly fault: "changed" | "missing" | "not listed" }[];
  readonly intact: boolean;
}

const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

export function installedFiles(folder: string): Installed {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
  const found = new Map(
    paths.filter((path) => path !== LIST).map((path) => [path, sha256(readFileSync(join(folder, path)))]),
  );
  const now = Array.from(found, ([path, hash]) => `${hash}  ${path}\n`).join("");
  const then = paths.includes(LIST) ? readFileSync(join(folder, LIST), "utf8") : undefined;
  const faults = then === now ? [] : faultsOf(found, then);
  return { sha256: sha256(now), files: found.size, faults, intact: faults.length === 0 };
}

function faultsOf(found: ReadonlyMap<string, string>, list: string | undefined): Installed["faults"] {
  if (list === undefined) return [{ path: LIST, fault: "missing" }];
  const listed = new Map(Array.from(list.matchAll(/^(\w{64}) {2}(.+)$/gm), ([, hash, path]) => [path, hash]));
  const faults = [...new Set([...listed.keys(), ...found.keys()])]
    .filter((path) => listed.get(path) !== found.get(path))
    .map(
      (path) =>
        ({
          path,
          fault: !found.has(path) ? "missing" : listed.has(path) ? "changed" : "not listed",
        }) as const,
    );
  return faults.length > 0 ? faults : [{ path: LIST, fault: "changed" }];
}
