// What it costs Coq to replay a proof, as the certificate and the problem grow.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { dimacs, pigeons, solve, SOLVERS } from "../test/theories/classical/sat/support.js";
import { corpus, figure, maxchecker, median, peer, run, type Section, skip } from "./harness.js";

const CORPUS_SAMPLE = 60;
const CORPUS_SECONDS = 120;

type Texts = readonly [problem: string, proof: string | Uint8Array];

interface Shape {
  readonly name: string;
  readonly sizes: readonly number[];
  build(size: number, scratch: string): Texts;
}

interface Cost {
  readonly proved: boolean;
  /** Of the processor, over all of make's children. */
  readonly seconds: number;
  readonly megabytes: number;
}

const SHAPES: Shape[] = [
  { name: "resolution steps", sizes: [1, 1000, 10_000, 30_000], build: longResolution },
  { name: "first-order axioms", sizes: [1000, 3000], build: manyAxioms },
  { name: "holes for pigeons", sizes: [6, 7, 8], build: pigeonholes },
  { name: "DIMACS clauses", sizes: [3000, 10_000, 30_000], build: manyClauses },
];

const times = <T>(count: number, make: (i: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));

/** Each step turns the arguments of one atom round. */
function longResolution(count: number): Texts {
  const args = ["f(X, a)", "g(b)", "f(g(c), Y)"];
  const atom = (turns: number): string => `p(${times(3, (i) => args[(i + turns) % 3]).join(", ")})`;
  const steps = times(count + 1, (i) => ({
    name: `s${i + 1}`,
    clause: i < count ? atom(i + 1) : "$false",
    from: [`s${i}`, i < count ? "turn" : "goal"],
  }));
  const clauses = { s0: atom(0), turn: "~p(X, Y, Z) | p(Y, Z, X)", goal: `~${atom(count)}` };
  const problem = Object.entries(clauses).map(([name, clause]) => `cnf(${name}, axiom, ${clause}).\n`);
  return [problem.join(""), JSON.stringify({ fpc: "resolution", steps })];
}

/** The proof uses one of them. */
function manyAxioms(count: number): Texts {
  const body = (i: number): string => `![X, Y]: (p${i % 200}(X, Y) => ?[Z]: f${i % 90}(X, Z) = Y)`;
  const absurd = "fof(absurd, axiom, $false";
  const axioms = times(count - 1, (i) => `fof(a${i}, axiom, ${body(i)}).\n`);
  return [`${axioms.join("")}${absurd}).\n`, `${absurd}, file('problem', absurd)).\n`];
}

function pigeonholes(holes: number, scratch: string): Texts {
  const problem = dimacs(pigeons(holes));
  return [problem, solve(scratch, problem, SOLVERS["binary DRAT"]).proof];
}

/** There are four clauses to a variable, and the proof uses two. */
function manyClauses(count: number): Texts {
  const variable = (i: number): number => 1 + (i % (count / 4));
  const clauses = times(count - 2, (i) => [variable(i), -variable(7 * i + 1), variable(31 * i + 5)]);
  return [dimacs([[1], [-1], ...clauses]), `${count + 1} 0 1 2 0\n`];
}

function make(folder: string, args: readonly string[], limit = 3600): Cost {
  const report = join(folder, "time.txt");
  const command = ["timeout", String(limit), "make", "-C", folder, ...args];
  const { status } = spawnSync("time", ["-o", report, "-f", "%U %S %M", ...command], { stdio: "ignore" });
  const [user, system, kilobytes] = readFileSync(report, "utf8").trim().split(/\s/).slice(-3).map(Number);
  return { proved: status === 0, seconds: user + system, megabytes: kilobytes / 1024 };
}

function print(what: string, { proved, seconds, megabytes }: Cost): void {
  if (!proved) throw new Error(`Coq did not prove ${what}`);
  figure(what, seconds, `s, ${Math.round(megabytes)} MB`);
}

function replay(scratch: string): void {
  if (!["coqc", "make", "time", "timeout", "cadical"].every(peer))
    return skip("replay", "it needs Coq, make, GNU time and CaDiCaL");
  const [problem, proof, maximal, first, folder] = ["problem", "proof", "proof.maxc", "first", "out"].map(
    (name) => join(scratch, name),
  );
  const library = join(first, "coq-library");
  run(maxchecker("export", "--coq", "examples/e/problem.p", "examples/e/eprover.out", "-o", first));
  print("compiling the library", make(library, [`-j${availableParallelism()}`]));

  const costOf = (files: readonly string[], limit?: number): Cost => {
    rmSync(folder, { recursive: true, force: true });
    run(maxchecker("export", "--coq", ...files, "-o", folder));
    return make(folder, [`LIBRARY=${library}`], limit);
  };
  const kilobytes = (path: string): number => Math.ceil(statSync(path).size / 1000);
  for (const shape of SHAPES)
    for (const size of shape.sizes) {
      const texts = shape.build(size, scratch);
      for (const [i, path] of [problem, proof].entries()) writeFileSync(path, texts[i]);
      run(maxchecker("elaborate", problem, proof, "-o", maximal));
      const what = `${size} ${shape.name}: ${kilobytes(problem)} kB, certificate ${kilobytes(maximal)} kB`;
      print(what, costOf([problem, maximal]));
    }
  replayCorpus(costOf);
}

function replayCorpus(costOf: (files: readonly string[], limit: number) => Cost): void {
  const cases = corpus("fol/");
  if (cases.length === 0) return skip("a sample of the corpus", "CASES is not set");
  const costs = cases
    .filter((_, i) => i % Math.ceil(cases.length / CORPUS_SAMPLE) === 0)
    .map(({ problem, proof }) => costOf(problem ? [problem, proof] : [proof], CORPUS_SECONDS));
  const seconds = costs.flatMap((cost) => (cost.proved ? [cost.seconds] : []));
  figure(`first-order corpus, proved within ${CORPUS_SECONDS} s`, seconds.length, `of ${costs.length}`);
  figure("first-order corpus, median", median(seconds), "s");
  figure("first-order corpus, longest", Math.max(...seconds), "s");
}

export const sections: Section[] = [{ name: "replay", run: replay }];
