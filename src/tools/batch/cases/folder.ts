import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { onFile } from "../../../library/node/system-error.js";
import { within } from "./case.js";

/** It marks a folder of Slurm's logs and results, which may lie among the inputs. */
const RUN_MARK = ".maxchecker-run";

/** The files in a folder and below it, but for hidden ones. The order is the same on every machine. */
export function filesIn(folder: string, above: readonly string[] = []): string[] {
  const real = onFile("read", folder, () => realpathSync.native(folder));
  if (above.includes(real)) return [];
  const entries = onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }));
  if (entries.some(({ name }) => name === RUN_MARK)) return [];
  return entries
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = within(folder, entry.name);
      return leadsToFolder(entry, path) ? filesIn(path, [...above, real]) : path;
    });
}

const leadsToFolder = (entry: Dirent, path: string): boolean =>
  entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory();

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
