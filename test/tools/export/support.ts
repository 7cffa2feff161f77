import { execa } from "execa";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { maxchecker } from "../../support/command.js";

/** A new folder under `parent` that holds these files. */
export function folderIn(parent: string, files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(parent, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function exportTo(folder: string, args: string[], options = {}) {
  const { exitCode, all } = await maxchecker(["export", "--coq", ...args, "-o", folder], {
    all: true,
    ...options,
  });
  expect(exitCode, all).toBe(0);
  return folder;
}

/** The flags of a `make` that runs the tests must not reach this one. */
export function make(folder: string, args: string[] = [], env = {}) {
  return execa("make", args, { cwd: folder, env: { MAKEFLAGS: "", MAKELEVEL: "", ...env }, reject: false });
}

export const textOf = (...path: string[]) => readFileSync(join(...path), "utf8");

/** Replaces text that must be there. */
export function edit(path: string, old: string | RegExp, replacement: string) {
  const [before, after] = [textOf(path), textOf(path).replace(old, replacement)];
  expect(after).not.toBe(before);
  writeFileSync(path, after);
}
