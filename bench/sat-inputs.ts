// The proofs that bench/sat.ts measures: the user's own, or else ones that the solvers on PATH make.
import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { dimacs, pigeons, randomClauses, randomness } from "../test/theories/classical/sat/support.js";
import { corpus, maxchecker, peer, run } from "./harness.js";

export interface Proof {
  readonly name: string;
  readonly problem: string;
  /** Not compressed, so that every checker reads the same bytes. It ends in .blrat, .lrat or .bdrat. */
  readonly proof: string;
}

const UNSATISFIABLE = 20;
const LRAT_SOLVERS = ["cadical", "cadical220"];

export function mediumProofs(scratch: string): Proof[] {
  const given = [...inFolders("medium"), ...unpackedCorpus(scratch)];
  if (given.length > 0 || !peer("cadical")) return given;
  const problems = { pigeons: pigeons(9), random: randomClauses(randomness(1), 260, 1200) };
  return Object.entries(problems).flatMap(([name, clauses]) => {
    const path = (extension: string): string => join(scratch, `${name}.${extension}`);
    const [problem, solver] = [path("cnf"), lratSolver()];
    writeFileSync(problem, dimacs(clauses));
    solve("cadical", problem, path("bdrat"));
    if (solver) solve(solver, "--lrat", problem, path("blrat"));
    run(maxchecker("check", problem, path("bdrat"), "--emit-lrat", path("lrat")));
    return ["bdrat", "lrat", ...(solver ? ["blrat"] : [])].map((extension) => ({
      name,
      problem,
      proof: path(extension),
    }));
  });
}

/** Text LRAT of some hundred megabytes. */
export function largeProofs(scratch: string): Proof[] {
  const given = inFolders("large");
  const solver = lratSolver();
  if (given.length > 0 || !solver) return given;
  const [problem, proof] = [join(scratch, "large.cnf"), join(scratch, "large.lrat")];
  writeFileSync(problem, dimacs(randomClauses(randomness(1), 300, 1350)));
  solve(solver, "--lrat", "--no-binary", problem, proof);
  return [{ name: "random", problem, proof }];
}

/** The folders under $SAT_PROOFS with this prefix each hold a problem.cnf and its proofs. */
function inFolders(prefix: string): Proof[] {
  const root = process.env.SAT_PROOFS;
  if (!root) return [];
  return readdirSync(root)
    .filter((name) => name.startsWith(prefix))
    .flatMap((name) =>
      readdirSync(join(root, name))
        .filter((file) => /\.(blrat|lrat|bdrat)$/.test(file))
        .map((file) => ({
          name: `${name}/${file}`,
          problem: join(root, name, "problem.cnf"),
          proof: join(root, name, file),
        })),
    );
}

const UNPACKERS: Record<string, string> = { gz: "gzip -dc", xz: "xz -dc", bz2: "bzip2 -dc", zst: "zstd -dc" };

function unpackedCorpus(scratch: string): Proof[] {
  if (process.env.SAT_PROOFS) return [];
  const proofs: Proof[] = [];
  for (const { problem, proof: packed } of corpus("sat/medium")) {
    const file = basename(packed).replace(/\.(gz|xz|bz2|zst)$/, "");
    const proof = join(scratch, `${proofs.length}-${file}`);
    run(["sh", "-c", `${UNPACKERS[extname(packed).slice(1)] ?? "cat"} "$0" > "$1"`, packed, proof]);
    if (problem) proofs.push({ name: `${basename(dirname(packed))}/${file}`, problem, proof });
  }
  return proofs;
}

/** Older versions of CaDiCaL write no LRAT. */
function lratSolver(): string | undefined {
  return LRAT_SOLVERS.find(
    (name) => peer(name) && spawnSync(name, ["--help"], { encoding: "utf8" }).stdout.includes("--lrat"),
  );
}

function solve(solver: string, ...args: string[]): void {
  run([solver, "-q", "-n", ...args], (status) => status === UNSATISFIABLE);
}

const CHAIN = 100;
const LEMMAS_PER_BLOCK = 1000;

/** A chain of implications from a true variable to a false one. */
export const CHAIN_PROBLEM = dimacs([
  ...Array.from({ length: CHAIN }, (_, i) => [-i - 1, i + 2]),
  [1],
  [-CHAIN - 1],
]);

/** A text LRAT proof of `CHAIN_PROBLEM`, of this many bytes or a little more, with ids above 2^32 and few live clauses. */
export function* chainProof(bytes: number): Generator<string> {
  // Each block copies the implications, follows the copies again and again, and deletes what it added.
  const ids = Array.from({ length: LEMMAS_PER_BLOCK }, (_, i) => `#${String(i).padStart(3, "0")}`);
  const copies = ids.slice(0, CHAIN);
  const lemmas = ids.map((id, i) =>
    i < CHAIN ? `${id} ${-i - 1} ${i + 2} 0 ${i + 1} 0` : `${id} -1 ${CHAIN + 1} 0 ${copies.join(" ")} 0`,
  );
  const block = `${lemmas.join("\n")}\n#999 d ${ids.join(" ")} 0\n`.split("#");
  let number = 10_000_000;
  for (let written = 0; written < bytes;) {
    const text = block.join(String(number++));
    written += text.length;
    yield text;
  }
  yield `${number}000 0 ${CHAIN + 1} ${copies.map((_, i) => i + 1).join(" ")} ${CHAIN + 2} 0\n`;
}
