// The built-in search, with the kernel's check of its answer, beside MiniSat alone.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  type Clause,
  dimacs,
  pigeons,
  randomClauses,
  randomness,
} from "../test/theories/classical/sat/support.js";
import {
  corpus,
  figure,
  geometricMean,
  maxchecker,
  peer,
  run,
  seconds,
  type Section,
  skip,
  target,
} from "./harness.js";
import {
  adderMiter,
  colouring,
  factoring,
  multiplierMiter,
  parity,
  progressions,
} from "./solver-problems.js";

/** The problems that count take MiniSat this many seconds. */
const [SHORTEST, LONGEST] = [1, 30];
const ANSWERS: Record<number, string | undefined> = { 10: "satisfiable", 20: "unsatisfiable" };

const GENERATED: Record<string, () => Clause[]> = {
  "random 3-SAT, 260 variables": () => randomClauses(randomness(2), 260, 1130),
  "random 3-SAT, 320 variables": () => randomClauses(randomness(4), 320, 1330),
  "random 3-SAT, 500,000 variables": () => randomClauses(randomness(1), 500_000, 1_500_000),
  "10 pigeons in 9 holes": () => pigeons(9),
  "parity of 30 bits in two orders": () => parity(randomness(1), 30),
  "3 colours for 500 vertices": () => colouring(randomness(1), 500, 1190, 3),
  "5 colours for 70 vertices": () => colouring(randomness(1), 70, 480, 5),
  "miter of 8-bit multipliers": () => multiplierMiter(8),
  "miter of sums of five numbers": () => adderMiter(6, 5),
  "factors of a 34-bit prime": () => factoring(17_179_869_143n),
  "factors of a 41-bit product": () => factoring(1_048_573n * 2_097_143n),
  "van der Waerden (3, 10)": () => progressions(97, [3, 10]),
};

function* problems(scratch: string): Generator<[name: string, path: string]> {
  const path = join(scratch, "problem.cnf");
  for (const [name, generate] of Object.entries(GENERATED)) {
    writeFileSync(path, dimacs(generate()));
    yield [name, path];
  }
  for (const given of new Set(corpus("sat/medium").flatMap(({ problem }) => problem ?? [])))
    yield [join(basename(dirname(given)), basename(given)), given];
}

/** Both searches are deterministic and take seconds, so each runs once. */
async function solver(scratch: string): Promise<void> {
  const what = `solving and checking, over MiniSat`;
  if (!peer("minisat")) return skip(what, "minisat is not on PATH");
  const ratios: number[] = [];
  for (const [name, path] of problems(scratch)) {
    let answer: string | undefined;
    const theirs = await seconds(() => {
      const { status } = spawnSync("minisat", ["-verb=0", path], { timeout: 1000 * LONGEST });
      answer = ANSWERS[status ?? 0];
    });
    if (answer === undefined || theirs < SHORTEST) {
      figure(`  ${name}`, theirs, `s for MiniSat, ${answer ? "too quick to count" : "with no answer"}`);
      continue;
    }
    const agrees = (status: number | null, stdout: string): boolean =>
      status === 0 && (JSON.parse(stdout) as { conclusion: string }).conclusion === answer;
    const ours = await seconds(() => run(maxchecker("prove", path, "--json"), agrees));
    figure(`  ${name}, ${answer}`, ours, `s, against ${theirs.toFixed(2)} s`);
    ratios.push(ours / theirs);
  }
  if (ratios.length === 0) skip(what, `no problem takes MiniSat ${SHORTEST} to ${LONGEST} s`);
  else target(`${what} (${ratios.length} problems)`, geometricMean(ratios), { atMost: 3 });
}

export const sections: Section[] = [{ name: "solver", run: solver }];
