import { accessSync, constants } from "node:fs";
import { delimiter, resolve } from "node:path";
import { isRegularFile } from "../../library/node/files.js";

/** The absolute paths of the files with these names: first all of the first name, in the folders' order. */
export function filesNamed(
  names: readonly string[],
  folders = (process.env.PATH ?? "").split(delimiter),
): string[] {
  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).filter(isRegularFile);
}

/** The first of these programs that is on `PATH`. */
export function onPath(...names: string[]): string | undefined {
  return filesNamed(names).find(isExecutable);
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
