import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { onPath } from "../../../src/tools/prove/path.js";
import { folderWith, maxchecker, resultOf } from "../../support/command.js";
import { SAMPLES } from "../../support/samples.js";

export const isInstalled = (program: string) => onPath(program) !== undefined;

/**
 * A folder with the samples, these files, a temporary folder of its own, and shell scripts that stand in for provers.
 * A script finds the folder as `$HERE`.
 */
export function setUp(
  files: Record<string, string | Uint8Array> = {},
  standIns: Record<string, string> = {},
) {
  const scripts = Object.entries(standIns).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}\n`]);
  const cwd = folderWith({ ...SAMPLES, ...files, ...Object.fromEntries(scripts) });
  for (const [script] of scripts) chmodSync(join(cwd, script), 0o755);
  const temporary = join(cwd, "it's temporary");
  mkdirSync(temporary);
  const env = { HERE: cwd, TMPDIR: temporary, PATH: `bin${delimiter}${process.env.PATH}` };
  const leftovers = () => [...readdirSync(temporary), ...readdirSync(cwd).filter((name) => name[0] === ".")];
  return {
    cwd,
    leftovers,
    has: (file: string) => existsSync(join(cwd, file)),
    read: (file: string) => readFileSync(join(cwd, file), "utf8"),
    start: (args: string[], options = {}) => maxchecker(["prove", ...args], { cwd, env, ...options }),
    /** The result, once it is seen that no file was left. */
    async prove(prover: string, args: string[], options: { env?: object; input?: unknown } = {}) {
      const run = await maxchecker(["prove", "--json", "--with", prover, ...args], {
        cwd,
        ...options,
        env: { ...env, ...options.env },
      });
      expect([run.stderr, leftovers()]).toEqual(["", []]);
      const result = JSON.parse(run.stdout);
      expect(run.exitCode).toBe(["verified", "rejected", "error", "undecided"].indexOf(result.verdict));
      return result;
    },
    run: (args: string[]) => resultOf(args, { cwd }),
  };
}

/** `pigeons` pigeons in one hole fewer. Twenty are beyond CaDiCaL. */
export function pigeonhole(pigeons: number) {
  const range = (length: number) => Array.from({ length }, (_, i) => i);
  const holes = range(pigeons - 1);
  const sits = (pigeon: number, hole: number) => pigeon * holes.length + hole + 1;
  const clauses = range(pigeons).flatMap((a) => [
    holes.map((hole) => sits(a, hole)),
    ...range(a).flatMap((b) => holes.map((hole) => [-sits(a, hole), -sits(b, hole)])),
  ]);
  return `p cnf ${pigeons * holes.length} ${clauses.length}\n${clauses.map((c) => `${c.join(" ")} 0\n`).join("")}`;
}
