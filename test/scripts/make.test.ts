import { resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

/** What make would run. */
const plan = (...goals) =>
  execa("make", ["--dry-run", "--no-print-directory", ...goals], {
    reject: false,
    env: { MAKEFLAGS: "", THEORY: "" },
  });

test("one theory's test runs its proofs and its folder alone", async () => {
  const { stdout } = await plan("test", "THEORY=classical");
  expect(stdout).toMatch(
    /proofs\/index.ts check classical\n[^]*^npm test -- "test\/theories\/classical\/"$/m,
  );
  expect(stdout).not.toContain("npm run lint");
  expect((await plan("test")).stdout).toMatch(/check *\n[^]*npm run lint[^]*^npm test$/m);
});

test("an unknown theory is an error before anything runs", async () => {
  const { stdout, stderr, exitCode } = await plan("test", "THEORY=classic");
  expect([stdout, stderr, exitCode]).toEqual(["", expect.stringMatching(/must be one of: .*classical/), 2]);
});

test.each([
  [{ a: "1.0.0" }, 0],
  [{ a: "1.0.0", b: "2.0.0" }, 0],
  [{ a: "1.0.1" }, 1],
  [{ a: "1.0.0", b: "2.0.1" }, 1],
  [{}, 1],
])("with %j installed, the comparison with the lock file exits with %i", async (versions, expected) => {
  const packages = {
    "": { version: "0.0.0" },
    "node_modules/a": { version: "1.0.0" },
    "node_modules/b": { version: "2.0.0", optional: true },
  };
  const installed = Object.entries(versions).map(([name, version]) => [
    `node_modules/${name}/package.json`,
    JSON.stringify({ version }),
  ]);
  const cwd = folderWith({
    ...Object.fromEntries(installed),
    "package-lock.json": JSON.stringify({ packages }),
  });
  const { exitCode } = await execa(process.execPath, [resolve("scripts/is-installed.js")], {
    cwd,
    reject: false,
  });
  expect(exitCode).toBe(expected);
});
