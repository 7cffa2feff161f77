import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type Case,
  type Command,
  corpus,
  EMPTY_NODE,
  maxchecker,
  median,
  medianSeconds,
  quantile,
  run,
  seconds,
  type Section,
  target,
} from "./harness.js";

const FIXTURES = fileURLToPath(new URL("../test/fixtures/tstp", import.meta.url));
const VERDICTS = ["verified", "rejected", "error", "undecided"];
const TIME_LIMIT = "30";
/** `node -e 0` is timed again after this many proofs, so that a busy moment slows both. */
const PROOFS_PER_BASELINE = 10;

interface Outcome {
  readonly group: string;
  readonly verdict: string;
  readonly time: number;
}

function ownProofs(): Case[] {
  return readdirSync(FIXTURES)
    .filter((file) => file.endsWith(".out"))
    .map((file) => {
      const [name, prover] = file.split(".");
      return { group: `fol/${prover}`, problem: join(FIXTURES, `${name}.p`), proof: join(FIXTURES, file) };
    });
}

async function outcomeOf({ group, problem, proof }: Case): Promise<Outcome> {
  const [program, ...args] = maxchecker(
    "check",
    "--timeout",
    TIME_LIMIT,
    ...(problem ? [problem] : []),
    proof,
  );
  let verdict = "";
  const time = await seconds(() => (verdict = VERDICTS[spawnSync(program, args).status ?? -1] ?? "crashed"));
  return { group, verdict, time };
}

function printFunnel(outcomes: readonly Outcome[]): void {
  const row = ([group, ...cells]: readonly (string | number)[]): void =>
    console.log(`  ${String(group).padEnd(24)}${cells.map((cell) => String(cell).padStart(11)).join("")}`);
  row(["prover", "tried", "verified", "undecided", "other", "median s", "longest s"]);
  for (const group of new Set(outcomes.map((outcome) => outcome.group))) {
    const own = outcomes.filter((outcome) => outcome.group === group);
    const [verified, undecided] = ["verified", "undecided"].map(
      (wanted) => own.filter(({ verdict }) => verdict === wanted).length,
    );
    const times = own.map(({ time }) => time);
    const other = own.length - verified - undecided;
    row([
      group,
      own.length,
      verified,
      undecided,
      other,
      median(times).toFixed(2),
      quantile(times, 1).toFixed(2),
    ]);
  }
}

async function realProofs(): Promise<void> {
  const listed = corpus("fol/");
  if (listed.length === 0) console.log("  CASES lists no first-order proof, so these are the test fixtures.");
  const outcomes: Outcome[] = [];
  const baselines: number[] = [];
  for (const [i, item] of (listed.length > 0 ? listed : ownProofs()).entries()) {
    if (i % PROOFS_PER_BASELINE === 0) baselines.push(await seconds(() => run(EMPTY_NODE)));
    outcomes.push(await outcomeOf(item));
  }
  printFunnel(outcomes);
  const times = outcomes.map(({ verdict, time }) => (verdict === "verified" ? time : Infinity));
  target("median proof, against node -e 0", median(times) / median(baselines), { atMost: 8 }, "x");
  target(
    "verified in under 5 s",
    (100 * times.filter((time) => time < 5).length) / times.length,
    { atLeast: 99 },
    "%",
  );
}

type Texts = readonly [problem: string, proof: string];

/** `p0(a)` and implications up to a last predicate. Every `stride`-th axiom is used, under another name and order. */
function implications(count: number, stride: number): Texts {
  const used = count / stride;
  const problem = ["fof(start, axiom, p0(a)).", `fof(goal, conjecture, p${used}(a)).`];
  const proof = [
    "fof(s0, axiom, p0(a), file('problem.p', start)).",
    `fof(goal, conjecture, p${used}(a), file('problem.p', goal)).`,
    `fof(denial, negated_conjecture, ~p${used}(a), inference(assume_negation, [status(cth)], [goal])).`,
  ];
  for (let i = 0; i < used; i++) {
    problem.push(`fof(link${i}, axiom, ![X]: (p${i}(X) => p${i + 1}(X))).`);
    for (let j = 1; j < stride; j++)
      problem.push(`fof(aside${i}_${j}, axiom, ![X]: (p${i}(X) => q${j}(f${i}(X)))).`);
    proof.push(
      `fof(a${i}, axiom, ![Y]: (p${i + 1}(Y) | ~p${i}(Y))).`,
      `cnf(s${i + 1}, plain, p${i + 1}(a), inference(resolution, [status(thm)], [a${i}, s${i}])).`,
    );
  }
  proof.push(`cnf(end, plain, $false, inference(resolution, [status(thm)], [s${used}, denial])).`);
  return [problem.join("\n"), proof.join("\n")];
}

async function scaling(scratch: string): Promise<void> {
  const checking = (name: string, texts: Texts): Command => {
    const files = ["p", "out"].map((extension) => join(scratch, `${name}.${extension}`));
    files.forEach((file, i) => writeFileSync(file, texts[i]));
    return maxchecker("check", ...files);
  };
  const pairs = [
    ["5,000 steps, against 500", implications(2500, 1), implications(250, 1)],
    ["10,000 axioms, against 1,000", implications(10_000, 50), implications(1000, 50)],
  ] as const;
  for (const [what, large, small] of pairs) {
    const [slow, quick] = await medianSeconds(5, [checking("large", large), checking("small", small)]);
    target(what, slow / quick, { atMost: 13 }, "x");
  }
}

export const sections: Section[] = [
  { name: "first-order proofs", run: realProofs },
  { name: "first-order scaling", run: scaling },
];
