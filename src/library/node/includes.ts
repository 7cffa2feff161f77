import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { Failure } from "../../failure.js";
import type { Source } from "../../formats/format.js";
import { includedFile } from "../problem/file.js";
import { refuseOversized } from "../problem/size.js";
import { identityOf, isRegularFile } from "./files.js";
import { onFile } from "./system-error.js";

interface File extends Source {
  readonly bytes: Buffer;
  /** In UTF-8, to be searched for paths. */
  readonly text: Buffer;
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
  /** The files found so far, by their folder. Most lie in few folders, so few places need a look. */
  const includers = new Map<string, File[]>();
  const overwritten = outputs.map(identityOf);
  return (path) => {
    const neighbours = [...includers].flatMap(([folder, files]) => beside(folder, files, path));
    const name = [...folders.map((folder) => within(folder, path)).filter(isRegularFile), ...neighbours].at(
      0,
    );
    if (name === undefined) return undefined;
    if (overwritten.includes(identityOf(name)))
      throw new Failure("error", "the problem includes this file, so it cannot be an output", { file: name });
    const file = read(name);
    refuseRivals(path, file, neighbours);
    found.set(path, file);
    // A file that includes nothing has no say in where includes are.
    if (!file.text.includes("include")) return file;
    const folder = dirname(name);
    includers
      .set(folder, includers.get(folder) ?? [])
      .get(folder)
      ?.push(file);
    // Each path is asked for once, so this file's own includes may have been settled before it was read.
    for (const [earlier, chosen] of found)
      if (within(folder, earlier) !== chosen.name)
        refuseRivals(earlier, chosen, beside(folder, [file], earlier));
    return file;
  };
}

/** The file of that path in `folder`, if there is one and one of the `includers` there may include it. */
function beside(folder: string, includers: readonly File[], path: string): string[] {
  const name = within(folder, path);
  const mayInclude = ({ text }: File): boolean => text.includes("\\") || text.includes(path);
  return isRegularFile(name) && includers.some(mayInclude) ? [name] : [];
}

function refuseRivals(path: string, chosen: File, rivals: readonly string[]): void {
  const rival = rivals.find((name) => name !== chosen.name && !read(name).bytes.equals(chosen.bytes));
  if (rival !== undefined)
    throw new Failure("error", `the include ${path} could be ${chosen.name} or ${rival}, which differ`);
}

/** Not `join`, which would drop `link/..` before the system has followed the link. */
function within(folder: string, path: string): string {
  return isAbsolute(path) || folder === "." ? path : `${folder}${sep}${path}`;
}

function read(name: string): File {
  refuseOversized(name, onFile("read", name, () => statSync(name)).size);
  const bytes = onFile("read", name, () => readFileSync(name));
  const { buffer, byteOffset, length } = includedFile({ name, bytes }).bytes;
  return { name, bytes, text: Buffer.from(buffer, byteOffset, length) };
}
