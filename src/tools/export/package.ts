// The part of a folder that is copied from the package.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { onFile } from "../../library/node/system-error.js";
import type { Files } from "./folder.js";

/** Built code lies in dist/. */
const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const LIBRARY = "coq-library";

/** `folders` are those of coq/ that the theory needs. */
export function packageFiles(root: string, folders: readonly string[]): Files {
  const template = (name: string): string =>
    read(`coq/base/replay/folder/${name}`).replaceAll("@ROOT@", root);
  return new Map([
    ["README.md", template("README.md")],
    ["Makefile", template("replay.mk")],
    ["_CoqProject", `-Q ${LIBRARY} MaxChecker\n-Q . ${root}\n`],
    ...library(folders).map(([path, text]) => [`${LIBRARY}/${path}`, text] as const),
  ]);
}

function library(folders: readonly string[]): (readonly [path: string, text: string])[] {
  const folder = join(PACKAGE, "coq");
  const sources = onFile("read", folder, () => readdirSync(folder, { recursive: true, encoding: "utf8" }))
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => path.endsWith(".v") && folders.includes(path.split("/")[0]))
    .sort()
    .map((path) => [path, read(`coq/${path}`)] as const);
  return [
    ...sources,
    ["Makefile", read("coq/base/replay/folder/library.mk")],
    ["LICENSE", read("LICENSE")],
    ["version", `${createHash("sha256").update(JSON.stringify(sources)).digest("hex")}\n`],
  ];
}

function read(path: string): string {
  const file = join(PACKAGE, path);
  return onFile("read", file, () => readFileSync(file, "utf8"));
}
