// Writes a folder without harm to what its user keeps there.
import { createHash } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Failure } from "../../base/failure.js";
import { onFile } from "../../library/node/system-error.js";

/** Texts, by their paths within a folder. */
export type Files = ReadonlyMap<string, string>;

/** Lists what an export wrote, as `sha256sum` would. A file that still has its hash holds nobody's work. */
const RECORD = ".maxchecker-export";
/** No path that this matches leads out of the folder. */
const RECORD_LINE = /^([0-9a-f]{64}) {2}((?:[\w-]+\/)*\w[\w.-]*)\r?$/gm;
/** Only a killed process leaves such a folder behind. */
const STAGING = ".maxchecker-staging-";

const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** Throws a `Failure` unless the folder is absent, empty or an earlier export. */
export function refuseStrangeFolder(folder: string): void {
  const stats = onFile("write", folder, () => statSync(folder, { throwIfNoEntry: false }));
  if (stats === undefined) return;
  if (!stats.isDirectory())
    throw new Failure("error", "cannot write it: it is not a folder", { file: folder, code: "io" });
  const names = onFile("write", folder, () => readdirSync(folder)).filter(
    (name) => !name.startsWith(STAGING),
  );
  if (names.length > 0 && !names.includes(RECORD))
    throw new Failure("error", "cannot write it: it holds files, and is not an earlier export", {
      file: folder,
      code: "io",
    });
}

/** Everything is written aside before anything is renamed into place, so a full disk changes nothing. */
export function writeFolder(folder: string, files: Files): void {
  refuseStrangeFolder(folder);
  onFile("write", folder, () =>
    existsSync(folder) ? update(folder, files) : create(resolve(folder), files),
  );
}

function create(folder: string, files: Files): void {
  mkdirSync(dirname(folder), { recursive: true });
  staging(dirname(folder), new Map([...files, [RECORD, recordOf(files)]]), (staged) =>
    renameSync(staged, folder),
  );
}

/** Files that stay the same are not touched, so the library need not be compiled again. */
function update(folder: string, files: Files): void {
  const recorded = readRecord(folder);
  const changed = new Map([...files].filter(([path, text]) => hashOf(join(folder, path)) !== sha256(text)));
  const isOurs = (path: string): boolean => hashOf(join(folder, path)) === recorded.get(path);
  const edited = [...changed.keys()].find(
    (path) => hashOf(join(folder, path)) !== undefined && !isOurs(path),
  );
  if (edited !== undefined)
    throw new Failure("error", "cannot replace it: it is not as the last export left it", {
      file: join(folder, edited),
      code: "io",
    });
  const obsolete = [...recorded.keys()].filter((path) => !files.has(path) && isOurs(path));

  changed.set(RECORD, recordOf(files));
  staging(folder, changed, (staged) => {
    for (const path of changed.keys()) mkdirSync(dirname(join(folder, path)), { recursive: true });
    // Until the next `make`, what was compiled from an old source would pass for the new one's.
    for (const path of [...changed.keys(), ...obsolete].filter((path) => path.endsWith(".v")))
      rmSync(join(folder, `${path}o`), { force: true });
    for (const path of obsolete) rmSync(join(folder, path));
    for (const path of changed.keys()) renameSync(join(staged, path), join(folder, path));
  });
}

function staging(parent: string, files: Files, publish: (staged: string) => void): void {
  const temporary = mkdtempSync(join(parent, STAGING));
  try {
    // One level down, since a temporary folder is private to its owner.
    const staged = join(temporary, "files");
    for (const [path, text] of files) {
      mkdirSync(dirname(join(staged, path)), { recursive: true });
      writeFileSync(join(staged, path), text);
    }
    publish(staged);
  } finally {
    rmSync(temporary, { recursive: true, force: true });
  }
}

function recordOf(files: Files): string {
  return Array.from(files, ([path, text]) => `${sha256(text)}  ${path}\n`).join("");
}

function readRecord(folder: string): Map<string, string> {
  const file = join(folder, RECORD);
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  return new Map(Array.from(text.matchAll(RECORD_LINE), ([, hash, path]) => [path, hash]));
}

/** Undefined where nothing has this path. A link or a folder equals no file. */
function hashOf(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? sha256(readFileSync(path)) : "not a file");
}
