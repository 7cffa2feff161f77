import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, expect, test } from "vitest";

const INSTALLING = 900_000;
const NOT_SOURCES = new Set([".git", "node_modules", "dist", "site", "_build"]);
/** These run this test or take minutes, so make only plans them. */
const PLANNED_ONLY = /^make (test|quick|bench|proofs)\b/;

const root = mkdtempSync(join(tmpdir(), "maxchecker-package-"));
const [checkout, prefix, noCoq, user] = ["checkout", "prefix", "no-coq", "user"].map((name) =>
  join(root, name),
);
const env = {
  PATH: [noCoq, join(prefix, "bin"), process.env.PATH].join(delimiter),
  MAKEFLAGS: "",
  npm_config_prefix: prefix,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};
const shell = (command, cwd) => execa("sh", ["-ec", command], { cwd, env, stdin: "ignore" });

beforeAll(() => {
  cpSync(".", checkout, { recursive: true, filter: (path) => !NOT_SOURCES.has(basename(path)) });
  for (const folder of [noCoq, user, join(prefix, "lib")]) mkdirSync(folder, { recursive: true });
  symlinkSync(join(checkout, "examples"), join(prefix, "lib/examples"));
  for (const tool of ["coqc", "dune", "ocaml", "js_of_ocaml"]) {
    writeFileSync(join(noCoq, tool), "#!/bin/sh\nexit 127\n");
    chmodSync(join(noCoq, tool), 0o755);
  }
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

function readmeBlocks() {
  return [...readFileSync("README.md", "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)].map(
    ([, language, code]) => ({ language, code }),
  );
}

/** The lines that a module prints. It imports what the README installed, and has no prover on its PATH. */
async function runOnPackedPackage(code) {
  const options = { cwd: join(prefix, "lib"), env: { PATH: noCoq }, extendEnv: false, lines: true };
  return (await execa(process.execPath, ["--input-type=module", "-e", code], options)).stdout;
}

test(
  "every command in the README runs on a fresh checkout with no Coq, and prints what is shown",
  async () => {
    const blocks = readmeBlocks();
    expect(new Set(blocks.map(({ language }) => language))).toEqual(new Set(["sh", "console", "js", "text"]));
    for (const { language, code } of blocks) {
      if (language === "js") {
        const shown = [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, line]) => line);
        expect([shown.length > 0, await runOnPackedPackage(code)]).toEqual([true, shown]);
      }
      if (language === "sh")
        for (const line of code.trim().split("\n"))
          await shell(line.replace(PLANNED_ONLY, "make --dry-run $1"), checkout);
      if (language === "console")
        for (const [, command, shown] of code.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm))
          expect((await shell(command, checkout)).stdout).toBe(shown.trimEnd());
    }
    // The README installs the packed package.
    for (const file of [
      "coq/classical/Soundness.v",
      "dist/kernel/classical/bundle.js",
      "dist/types/index.d.ts",
    ])
      expect(existsSync(join(prefix, "lib/node_modules/maxchecker", file)), file).toBe(true);
  },
  INSTALLING,
);

test(
  "publint and are-the-types-wrong accept the packed package",
  async () => {
    const packed = `maxchecker-${JSON.parse(readFileSync("package.json", "utf8")).version}.tgz`;
    if (!existsSync(join(checkout, packed))) await shell("npm ci --include=dev && npm pack", checkout);
    const run = (tool, ...args) =>
      execa(resolve("node_modules/.bin", tool), [packed, ...args], {
        cwd: checkout,
        all: true,
        reject: false,
      });
    for (const { exitCode, all } of [
      await run("publint", "--strict"),
      await run("attw", "--profile", "esm-only", "--no-definitely-typed"),
    ])
      expect(exitCode, all).toBe(0);
  },
  INSTALLING,
);

test(
  "it installs from a git URL, with its command, both entries and their types",
  async () => {
    await shell(
      "git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm test",
      checkout,
    );
    writeFileSync(join(user, "package.json"), '{ "type": "module" }');
    await shell(`npm install 'git+file://${checkout}'`, user);
    const example = "node_modules/maxchecker/examples/prover9";
    const { stdout } = await shell(
      `node_modules/.bin/maxchecker check ${example}/problem.p ${example}/prover9.out`,
      user,
    );
    expect(stdout).toMatch(/VerifiedGood$/);

    writeFileSync(
      join(user, "use.ts"),
      `import { check } from "maxchecker";
     import { pair } from "maxchecker/fpc";
     const result = await check("fof(c, conjecture, p | ~p).", '{ "fpc": "cnf" }');
     // @ts-expect-error Only a verified result has a conclusion.
     void result.conclusion;
     console.log(result.verdict === "verified" ? result.conclusion : result.reason, typeof pair);`,
    );
    await shell(
      `'${resolve("node_modules/.bin/tsc")}' --strict --module nodenext --target es2023 use.ts`,
      user,
    );
    expect((await shell("node use.js", user)).stdout).toBe("theorem function");
  },
  INSTALLING,
);
