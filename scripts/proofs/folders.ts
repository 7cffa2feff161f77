// Each folder of coq/ is a shared layer or a theory. Its trusted.json names the layers that it uses, and its trusted files.
import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Folder {
  readonly name: string;
  /** A theory has a Soundness.v, and a shared layer has none. */
  readonly isTheory: boolean;
  /** The layers from which it may import. */
  readonly uses: readonly string[];
  /** What each hand-written file that `verified` rests on holds, in the order in which to read them. */
  readonly files: Readonly<Record<string, string>>;
}

export interface Theory {
  readonly name: string;
  /** The layers that it uses, and last its own folder. */
  readonly folders: readonly Folder[];
  /** The Coq files of all those. */
  readonly sources: readonly string[];
  readonly trusted: readonly { readonly path: string; readonly holds: string; readonly shared: boolean }[];
  /** The file with its final theorems. */
  readonly soundness: string;
  readonly extraction: string;
}

export function coqFiles(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.flatMap((path) => (path.endsWith(".v") ? [`${folder}/${path}`] : [])).sort();
}

export function readFolders(): Folder[] {
  const entries = readdirSync("coq", { withFileTypes: true });
  const stray = entries.find(({ name }) => name.endsWith(".v"));
  if (stray) throw new Error(`coq/${stray.name} must lie in the folder of a layer or a theory.`);
  return entries
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({
      ...(JSON.parse(readFileSync(`coq/${name}/trusted.json`, "utf8")) as Pick<Folder, "uses" | "files">),
      name,
      isTheory: existsSync(`coq/${name}/Soundness.v`),
    }));
}

export function theoryOf(own: Folder, all: readonly Folder[]): Theory {
  const layers = own.uses.map((name) => {
    const layer = all.find((folder) => folder.name === name && !folder.isTheory);
    if (!layer) throw new Error(`coq/${own.name} uses ${name}, which is not a shared layer.`);
    const missing = layer.uses.find((needed) => !own.uses.includes(needed));
    if (missing) throw new Error(`coq/${own.name} must also use ${missing}, as ${name} does.`);
    return layer;
  });
  const folders = [...layers, own];
  return {
    name: own.name,
    folders,
    sources: folders.flatMap(({ name }) => coqFiles(`coq/${name}`)),
    trusted: folders.flatMap(({ files, isTheory }) =>
      Object.entries(files).map(([path, holds]) => ({ path, holds, shared: !isTheory })),
    ),
    soundness: `coq/${own.name}/Soundness.v`,
    extraction: `ocaml/${own.name}/Extract.v`,
  };
}
