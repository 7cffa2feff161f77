import { execa } from "execa";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pairFiles } from "../src/tools/batch/cases/pairing.js";
import {
  type Case,
  corpus,
  figure,
  maxchecker,
  medianSeconds,
  seconds,
  type Section,
  skip,
  target,
} from "./harness.js";

const TIME_LIMIT = ["--timeout", "30"];
const WHAT = "a process for each proof, against one batch";

const keyOf = (problem: string | null | undefined, proof: string): string => `${problem ?? "-"}\t${proof}`;

async function output(...args: string[]): Promise<string> {
  const [program, ...rest] = maxchecker(...args);
  return (await execa(program, rest, { reject: false })).stdout;
}

async function oneByOne(cases: readonly Case[], jobs: number, verdicts: Map<string, string>): Promise<void> {
  const waiting = cases.values();
  async function work(): Promise<void> {
    for (const { problem, proof } of waiting) {
      const result = await output("check", "--json", ...TIME_LIMIT, ...(problem ? [problem] : []), proof);
      verdicts.set(keyOf(problem, proof), JSON.parse(result).verdict);
    }
  }
  await Promise.all(Array.from({ length: jobs }, work));
}

async function againstProcesses(scratch: string): Promise<void> {
  // A batch checks a repeated pair once, so the processes must too.
  const cases = new Map(corpus("fol/").map((item) => [keyOf(item.problem, item.proof), item]));
  if (cases.size === 0) return skip(WHAT, "CASES lists no first-order proof");
  const [manifest, results] = [join(scratch, "manifest.tsv"), join(scratch, "results.jsonl")];
  writeFileSync(manifest, [...cases.keys()].join("\n"));
  const jobs = availableParallelism();
  const batch = (...more: string[]): Promise<number> =>
    seconds(() => output("batch", manifest, "--jobs", String(jobs), ...TIME_LIMIT, "-o", results, ...more));

  const verdicts = new Map<string, string>();
  const together = await batch();
  const apart = await seconds(() => oneByOne([...cases.values()], jobs, verdicts));
  const entries = readFileSync(results, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  const agreeing = entries.filter(
    (entry) => verdicts.get(keyOf(entry.problemFile, entry.proofFile)) === entry.verdict,
  );

  figure(`${cases.size} proofs in one batch, ${jobs} at once`, together, "s");
  figure("the same with a process for each", apart, "s");
  target(WHAT, apart / together, { atLeast: 3 }, "x");
  target("verdicts that differ from check's", cases.size - agreeing.length, { atMost: 0 });
  figure("resuming the finished batch", await batch("--resume"), "s");
}

async function pairing(): Promise<void> {
  const runs = (count: number) => {
    const paths = Array.from({ length: count }, (_, i) => [
      `problems/r${i}/instance.cnf`,
      `proofs/r${i}/instance.drat`,
    ]);
    return () => pairFiles(paths.flat());
  };
  const [few, many] = await medianSeconds(5, [runs(2000), runs(20_000)]);
  target("pairing 20,000 files of one name in as many folders, over 2,000", many / few, { atMost: 13 });
}

export const sections: Section[] = [
  { name: "batch", run: againstProcesses },
  { name: "scaling-pairs", run: pairing },
];
