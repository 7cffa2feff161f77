import { readFileSync } from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { Failure } from "../../failure.js";
import type { Source } from "../../formats/format.js";
import { identityOf, isRegularFile } from "./files.js";
import { onFile } from "./system-error.js";

interface File extends Source {
  readonly bytes: Buffer;
}

/**
 * Finds a problem's includes: in its folder, then under `$TPTP`, then beside an included file that names them. Some
 * provers try that last place first, so a different file there is an error: which one was meant is not known.
 * So is an include that one of the `outputs` would overwrite.
 */
export function includeFinder(
  problemPath: string,
  outputs: readonly string[] = [],
): (path: string) => Source | undefined {
  const folders = [dirname(problemPath), process.env.TPTP].filter((folder): folder is string => !!folder);
  const found = new Map<string, File>();
  return (path) => {
    const neighbours = [...found.values()].flatMap((includer) => beside(includer, path));
    const name = [...folders.map((folder) => within(folder, path)).filter(isRegularFile), ...neighbours].at(
      0,
    );
    if (name === undefined) return undefined;
    if (outputs.map(identityOf).includes(identityOf(name)))
      throw new Failure("error", "the problem includes this file, so it cannot be an output", { file: name });
    const file = read(name);
    refuseRivals(path, file, neighbours);
    found.set(path, file);
    // Each path is asked for once, so this file's own includes may have been settled before it was read.
    for (const [earlier, chosen] of found) refuseRivals(earlier, chosen, beside(file, earlier));
    return file;
  };
}

/** The file of that path next to `includer`, if there is one and `includer` may include it. */
function beside(includer: File, path: string): string[] {
  const name = within(dirname(includer.name), path);
  const mayBeEscaped = includer.bytes.includes("\\");
  return isRegularFile(name) && (mayBeEscaped || includer.bytes.includes(path)) ? [name] : [];
}

function refuseRivals(path: string, chosen: File, rivals: readonly string[]): void {
  const rival = rivals.find((name) => !read(name).bytes.equals(chosen.bytes));
  if (rival !== undefined)
    throw new Failure("error", `the include ${path} could be ${chosen.name} or ${rival}, which differ`);
}

/** Not `join`, which would drop `link/..` before the system has followed the link. */
function within(folder: string, path: string): string {
  return isAbsolute(path) || folder === "." ? path : `${folder}${sep}${path}`;
}

function read(name: string): File {
  return { name, bytes: onFile("read", name, () => readFileSync(name)) };
}
