import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { Failure } from "../../base/failure.js";
import type { Source } from "../../base/front-end.js";
import { includedFile } from "../problem/file.js";
import { refuseOversized } from "../problem/size.js";
import { identityOf, isRegularFile } from "./files.js";
import { includedPaths } from "./included-paths.js";
import { onFile } from "./system-error.js";

/** The file that a path stands for, and where else the same bytes were found. */
interface Choice {
  readonly name: string;
  readonly bytes: Buffer;
  readonly includes: ReadonlySet<string>;
  /** Of each place, the file's identity and its folder's. */
  readonly places: Set<string>;
}

/**
 * Finds a problem's includes: in its folder, then under `$TPTP`, then beside an included file that names them. For an
 * include within an include, provers try those places in different orders. So different files there are an error: which
 * one was meant is not known. So is an include that one of the `outputs` would overwrite.
 */
export function includeFinder(
  problemPath: string,
  outputs: readonly string[] = [],
): (path: string) => Source | undefined {
  const usualFolders = [dirname(problemPath), process.env.TPTP].filter(
    (folder): folder is string => !!folder,
  );
  const overwritten = outputs.map(identityOf);
  const choices = new Map<string, Choice>();
  /** For each path, the folders of the included files that name it. */
  const namedFrom = new Map<string, Set<string>>();
  const candidates = (path: string): string[] =>
    [...usualFolders, ...(namedFrom.get(path) ?? [])]
      .map((folder) => within(folder, path))
      .filter(isRegularFile);

  /** A prover may read any copy of a file, and look for that copy's includes beside it. */
  function admit(path: string, choice: Choice, name: string): void {
    const place = `${identityOf(name)} ${identityOf(dirname(name))}`;
    if (choice.places.has(place)) return;
    choice.places.add(place);
    if (name !== choice.name && !read(name).equals(choice.bytes))
      throw new Failure("error", `the include ${path} could be ${choice.name} or ${name}, which differ`);
    for (const inner of choice.includes) {
      namedFrom.set(inner, (namedFrom.get(inner) ?? new Set<string>()).add(dirname(name)));
      // Each path is asked for once, so this one may have been settled before its includer was read.
      const earlier = choices.get(inner);
      if (earlier) for (const rival of candidates(inner)) admit(inner, earlier, rival);
    }
  }

  return (path) => {
    const names = candidates(path).slice(0, namedFrom.has(path) ? undefined : 1);
    const name = names.at(0);
    if (name === undefined) return undefined;
    if (overwritten.includes(identityOf(name)))
      throw new Failure("error", "the problem includes this file, so it cannot be an output", { file: name });
    const bytes = read(name);
    const { buffer, byteOffset, length } = includedFile({ name, bytes }).bytes;
    const choice = {
      name,
      bytes,
      includes: includedPaths(Buffer.from(buffer, byteOffset, length)),
      places: new Set<string>(),
    };
    choices.set(path, choice);
    for (const candidate of names) admit(path, choice, candidate);
    return { name, bytes };
  };
}

/** Not `join`, which would drop `link/..` before the system has followed the link. */
function within(folder: string, path: string): string {
  return isAbsolute(path) || folder === "." ? path : `${folder}${sep}${path}`;
}

function read(name: string): Buffer {
  refuseOversized(name, onFile("read", name, () => statSync(name)).size);
  return onFile("read", name, () => readFileSync(name));
}
