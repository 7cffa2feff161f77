// What each prover reads, and how to ask it for a proof.
import { basename } from "node:path";

export type Language = "dimacs" | "tptp" | "ladr";

export interface Prover {
  /** The programs to look for on `PATH`, in this order. */
  readonly programs: readonly string[];
  /** What it is given. A TPTP problem is translated for a prover that reads LADR. */
  readonly reads: Language;
  readonly flags: readonly string[];
  /** Flags that only some versions have. Each is used if `--help` names it. */
  readonly newerFlags?: readonly string[];
  /** The arguments that come last. A SAT solver writes its refutation to `proof`, and the others print theirs. */
  files(problem: string, proof: string): readonly string[];
}

const SAT_SOLVER = { reads: "dimacs", files: (problem: string, proof: string) => [problem, proof] } as const;

const PROVERS: Readonly<Record<string, Prover>> = {
  cadical: { ...SAT_SOLVER, programs: ["cadical"], flags: ["-q"], newerFlags: ["--lrat"] },
  cryptominisat: { ...SAT_SOLVER, programs: ["cryptominisat5", "cryptominisat"], flags: ["--verb=0"] },
  kissat: { ...SAT_SOLVER, programs: ["kissat"], flags: ["-q"] },
  eprover: {
    programs: ["eprover"],
    reads: "tptp",
    // To the kernel, numbers and "distinct objects" are ordinary constants.
    flags: ["--auto", "--silent", "--proof-object", "--tstp-format", "--free-numbers", "--free-objects"],
    files: (problem) => [problem],
  },
  vampire: {
    programs: ["vampire"],
    reads: "tptp",
    // It would stop after a minute, and word a fault in TPTP as one in SMT-LIB.
    flags: ["--input_syntax", "tptp", "--proof", "tptp", "--time_limit", "0"],
    files: (problem) => [problem],
  },
  prover9: { programs: ["prover9"], reads: "ladr", flags: [], files: (problem) => ["-f", problem] },
};

export const PROVER_NAMES = Object.keys(PROVERS);

/** The prover that a name stands for, or a program such as `cadical-2.1` or `./vampire_rel`. */
export function proverCalled(name: string): Prover | undefined {
  if (Object.hasOwn(PROVERS, name)) return PROVERS[name];
  const known = PROVER_NAMES.find((start) => basename(name).toLowerCase().startsWith(start));
  return known === undefined ? undefined : { ...PROVERS[known], programs: [name] };
}

export function problemsFor({ reads }: Prover): Language[] {
  return reads === "ladr" ? ["ladr", "tptp"] : [reads];
}

export function proversFor(problem: Language): string[] {
  return PROVER_NAMES.filter((name) => problemsFor(PROVERS[name]).includes(problem));
}
