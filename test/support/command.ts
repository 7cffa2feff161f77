import { execa, type Options } from "execa";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";

export const CLI = resolve("dist/cli.cjs");
const EXIT_CODES = { verified: 0, rejected: 1, error: 2, undecided: 3 };

/** Runs the built command. It does not throw for an exit code. */
export function maxchecker(args: string[], options: Options = {}) {
  return execa(process.execPath, [CLI, ...args], { reject: false, ...options });
}

/** The result under `--json`, once it is seen to agree with the exit code and to come with no other output. */
export async function resultOf(args: string[], options: Options = {}) {
  const { stdout, stderr, exitCode } = await maxchecker([...args, "--json"], options);
  expect(stderr).toBe("");
  const result = JSON.parse(stdout);
  expect(exitCode).toBe(EXIT_CODES[result.verdict]);
  return result;
}

/** A folder that holds these files until the current test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "maxchecker-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
