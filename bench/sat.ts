import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Command,
  figure,
  geometricMean,
  maxchecker,
  medianSeconds,
  peakMegabytes,
  peer,
  run,
  seconds,
  type Section,
  skip,
  target,
} from "./harness.js";
import { CHAIN_PROBLEM, chainProof, largeProofs, mediumProofs, type Proof } from "./sat-inputs.js";

const ROUNDS = 3;
const MEGABYTE = 1e6;
const PIPED_BYTES = 4.4e9;

/** The peers' exit codes do not tell whether they verified. */
function verifies(...command: Command): void {
  run(command, (_, stdout) => /\bs VERIFIED/.test(stdout));
}

interface Comparison {
  readonly what: string;
  readonly extension: string;
  readonly peers: readonly string[];
  readonly atMost?: number;
  rival(proof: Proof, scratch: string): void;
}

const cake = ({ problem, proof }: Proof): void => verifies("cake_lpr", problem, proof);

const COMPARISONS: readonly Comparison[] = [
  { what: "binary LRAT, over cake_lpr", extension: ".blrat", peers: ["cake_lpr"], atMost: 0.8, rival: cake },
  {
    what: "binary LRAT, over the unverified lrat-trim",
    extension: ".blrat",
    peers: ["lrat-trim"],
    rival: ({ problem, proof }) => verifies("lrat-trim", "-q", problem, proof),
  },
  { what: "text LRAT, over cake_lpr", extension: ".lrat", peers: ["cake_lpr"], atMost: 0.8, rival: cake },
  {
    what: "binary DRAT, over drat-trim -L and cake_lpr",
    extension: ".bdrat",
    peers: ["drat-trim", "cake_lpr"],
    atMost: 1.25,
    rival({ problem, proof }, scratch) {
      const trimmed = join(scratch, "trimmed.out");
      verifies("drat-trim", problem, proof, "-L", trimmed);
      verifies("cake_lpr", problem, trimmed);
    },
  },
];

async function medium(scratch: string): Promise<void> {
  const all = mediumProofs(scratch);
  for (const { what, extension, peers, atMost, rival } of COMPARISONS) {
    const proofs = all.filter(({ proof }) => proof.endsWith(extension));
    const absent = peers.find((name) => !peer(name));
    const ratios: number[] = [];
    for (const proof of proofs) {
      const rivals = absent ? [] : [() => rival(proof, scratch)];
      const [ours, theirs] = await medianSeconds(ROUNDS, [
        maxchecker("check", proof.problem, proof.proof),
        ...rivals,
      ]);
      figure(`  ${proof.name}`, ours, absent ? "s" : `s, against ${theirs.toFixed(2)} s`);
      ratios.push(ours / theirs);
    }
    if (proofs.length === 0) skip(what, `no ${extension} proof, and no solver on PATH that writes one`);
    else if (absent) skip(what, `${absent} is not on PATH`);
    else if (atMost === undefined) figure(what, geometricMean(ratios));
    else target(what, geometricMean(ratios), { atMost });
  }
}

async function cores(scratch: string): Promise<void> {
  const ratios: number[] = [];
  for (const { name, problem, proof } of mediumProofs(scratch)) {
    const [plain, withCore] = await medianSeconds(ROUNDS, [
      maxchecker("check", problem, proof),
      maxchecker("check", "--core", join(scratch, "core.cnf"), problem, proof),
    ]);
    figure(`  ${name}`, withCore, `s, against ${plain.toFixed(2)} s`);
    ratios.push(withCore / plain);
  }
  if (ratios.length === 0) skip("a core", "no proof is given, and no solver on PATH writes one");
  else target("a check with a core, over a plain one, at worst", Math.max(...ratios), { atMost: 2 });
}

async function queries(scratch: string): Promise<void> {
  const ratios: number[] = [];
  for (const { name, problem, proof } of mediumProofs(scratch)) {
    const [plain, queried] = await medianSeconds(
      ROUNDS,
      ["check", "query"].map((command) => maxchecker(command, problem, proof)),
    );
    figure(`  ${name}`, queried, `s, against ${plain.toFixed(2)} s`);
    ratios.push(queried / plain);
  }
  if (ratios.length === 0) return skip("a query", "no proof is given, and no solver on PATH writes one");
  figure("a query, over a plain check", geometricMean(ratios));
  figure("  at worst", Math.max(...ratios));
}

async function large(scratch: string): Promise<void> {
  const proofs = largeProofs(scratch);
  if (proofs.length === 0) skip("a large LRAT proof", "none is given, and no solver on PATH writes LRAT");
  for (const { name, problem, proof } of proofs) {
    const withThreads = (threads: number): string[] => ["--threads", String(threads), problem, proof];
    const [one, two] = await medianSeconds(
      ROUNDS,
      [1, 2].map((threads) => maxchecker("check", ...withThreads(threads))),
    );
    figure(name, statSync(proof).size / MEGABYTE, "MB");
    figure("  one thread", one, "s");
    target("  speed-up with two threads", one / two, { atLeast: 1.4 });
    target("  peak memory, one thread", await peakMegabytes(withThreads(1)), { atMost: 300 }, "MB");
    target("  peak memory, two threads", await peakMegabytes(withThreads(2)), { atMost: 300 }, "MB");
  }
}

async function piped(scratch: string): Promise<void> {
  const problem = join(scratch, "chain.cnf");
  writeFileSync(problem, CHAIN_PROBLEM);
  const short = await peakMegabytes([problem, "-"], { input: chainProof(PIPED_BYTES / 10) });
  let long = NaN;
  const time = await seconds(
    async () => (long = await peakMegabytes([problem, "-"], { input: chainProof(PIPED_BYTES) })),
  );
  figure(`${PIPED_BYTES / 1e9} GB of text LRAT, piped in`, time, "s");
  figure("  peak memory", long, "MB");
  target("  peak memory, over that for a tenth of the proof", long / short, { atMost: 1.5 });
}

export const sections: Section[] = [
  { name: "sat-medium", run: medium },
  { name: "sat-core", run: cores },
  { name: "sat-query", run: queries },
  { name: "sat-large", run: large },
  { name: "sat-piped", run: piped },
];
