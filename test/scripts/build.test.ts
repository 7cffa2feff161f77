import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

/** The hashes of all files of a new build, in a folder of its own. */
async function built(folder: string) {
  const cwd = join(folderWith(), folder);
  for (const part of ["src", "scripts", "package.json", "tsconfig.json", "tsconfig.types.json"])
    cpSync(part, join(cwd, part), { recursive: true });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  await execa("npm", ["run", "prepare"], { cwd });
  await execa("sha256sum", ["--check", "--quiet", "SHA256SUMS"], { cwd: join(cwd, "dist") });
  return readFileSync(join(cwd, "dist/SHA256SUMS"), "utf8");
}

test("builds in two folders are the same, byte for byte", async () => {
  const [first, second] = await Promise.all(["a", "some where/else"].map(built));
  expect(first).toMatch(/ cli\.cjs\n[^]* types\/index\.d\.ts\n/);
  expect(second).toBe(first);
});
