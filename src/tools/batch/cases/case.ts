import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve, sep } from "node:path";
import type { Cause } from "../../../base/cause.js";

/** Paths, as they open from the working folder. */
export interface Files {
  readonly problemFile: string | null;
  readonly proofFile: string | null;
}

/** A proof to check. Without a problem it must carry its own. */
export interface Pair extends Files {
  readonly proofFile: string;
  /** The manifest and line that gave it. */
  readonly listedAt?: string;
}

/** A file that found no partner, and the verdict that it gets for that. */
export interface Unpaired extends Files {
  readonly cause: Cause;
}

export type Case = Pair | Unpaired;

/** Not `join`, which would drop `link/..` before the system has followed the link. */
export function within(folder: string, path: string): string {
  if (isAbsolute(path) || folder === ".") return path;
  return folder.endsWith(sep) ? folder + path : folder + sep + path;
}

const realFolders = new Map<string, string>();

/** The same for two ways to one name. A link to a file keeps its own, since its includes are found beside the link. */
export function canonical(path: string): string {
  const folder = dirname(path);
  let real = realFolders.get(folder);
  if (real === undefined) realFolders.set(folder, (real = realFolder(folder)));
  return within(real, basename(path));
}

function realFolder(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return resolve(folder);
  }
}

/** What tells one case from another. `folder` is where its paths start. */
export function keyOf({ problemFile, proofFile }: Files, folder = "."): string {
  return JSON.stringify([problemFile, proofFile].map((path) => path && canonical(within(folder, path))));
}
