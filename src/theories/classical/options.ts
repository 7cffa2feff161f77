import type { Option } from "../shared/theory.js";

export const FORMATS = {
  lrat: "SAT: RUP and RAT steps with hints, in text or binary",
  lpr: "SAT: propagation redundancy with hints",
  lsr: "SAT: substitution redundancy with hints",
  drat: "SAT: RUP and RAT steps without hints, in text or binary",
  dpr: "SAT: propagation redundancy without hints",
  dsr: "SAT: substitution redundancy without hints",
  frat: "SAT: RUP and RAT steps with some hints, in text or binary",
  tracecheck: "SAT: resolution traces",
  model: "SAT: a satisfying assignment",
  tstp: "TSTP derivations, as E, Vampire and Metis print them",
  prover9: "Prover9's output",
  certificate: "A JSON certificate of one of the families",
  maxc: "A saved maximal certificate",
};

export interface ProblemOptions {
  /** DIMACS: take a problem whose header has the wrong counts. */
  readonly ignoreHeader?: boolean;
}

export interface EvidenceOptions {
  /** SAT: elaborate into plain LKF instead of the clausal rules. */
  readonly lkf?: boolean;
  /** SAT: the path to write the trimmed proof to, as LRAT. */
  readonly emitLrat?: string;
  /** SAT: give a refutation's result a `core`. With a path, also write those clauses there. */
  readonly core?: boolean | string;
  /** First-order: list every failing step. */
  readonly keepGoing?: boolean;
  /** First-order: apply the ProoVer competition's format rules too. */
  readonly strict?: boolean;
}

const [SAT, FIRST_ORDER] = ["SAT proofs:", "First-order proofs:"];

export const OPTIONS: Record<keyof (ProblemOptions & EvidenceOptions), Option> = {
  ignoreHeader: {
    kind: "switch",
    help: "take a DIMACS problem whose header has the wrong counts",
    group: SAT,
    commands: ["check", "verify", "prove", "read", "report", "export", "batch"],
  },
  lkf: {
    kind: "switch",
    help: "elaborate into plain LKF instead of the clausal rules",
    group: SAT,
    commands: ["check", "report"],
    notInShards: "a proof in plain LKF cannot be split into shards",
  },
  emitLrat: {
    kind: "output",
    help: "write the trimmed proof as LRAT",
    group: SAT,
    commands: ["check", "prove"],
  },
  core: {
    kind: "answer",
    help: "have the kernel check an unsatisfiable core, and write it",
    group: SAT,
    commands: ["check", "prove"],
  },
  keepGoing: {
    kind: "switch",
    help: "go on after a failing step, and name them all",
    group: FIRST_ORDER,
    commands: ["check", "report"],
  },
  strict: {
    kind: "switch",
    help: "apply the ProoVer competition's format rules too",
    group: FIRST_ORDER,
    commands: ["check", "report", "batch"],
  },
};
