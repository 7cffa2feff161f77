// What each prover reads, and how to ask it for a proof.
import type { Prover } from "../../shared/prover.js";
import { DIMACS, LADR, TPTP } from "./languages.js";

const SAT_SOLVER = { reads: DIMACS, files: (problem: string, proof: string) => [problem, proof] } as const;

export const PROVERS: Readonly<Record<string, Prover>> = {
  cadical: { ...SAT_SOLVER, programs: ["cadical"], flags: ["-q"], newerFlags: ["--lrat"] },
  cryptominisat: { ...SAT_SOLVER, programs: ["cryptominisat5", "cryptominisat"], flags: ["--verb=0"] },
  kissat: { ...SAT_SOLVER, programs: ["kissat"], flags: ["-q"] },
  eprover: {
    programs: ["eprover"],
    reads: TPTP,
    // To the kernel, numbers and "distinct objects" are ordinary constants.
    flags: ["--auto", "--silent", "--proof-object", "--tstp-format", "--free-numbers", "--free-objects"],
    files: (problem) => [problem],
  },
  vampire: {
    programs: ["vampire"],
    reads: TPTP,
    // It would stop after a minute, and word a fault in TPTP as one in SMT-LIB.
    flags: ["--input_syntax", "tptp", "--proof", "tptp", "--time_limit", "0"],
    files: (problem) => [problem],
  },
  prover9: { programs: ["prover9"], reads: LADR, flags: [], files: (problem) => ["-f", problem] },
};
