import type { Syntax } from "../shared/theory.js";

export interface Details {
  /** For a model of a DIMACS problem: a literal for each variable that occurs in a clause, in order. */
  readonly assignment?: readonly number[];
}

const LITERALS_ON_A_LINE = 16;

const TPTP: Syntax = {
  title: "TPTP",
  extensions: ["p", "tptp"],
  expected: ["theorem", "unsatisfiable"],
  comment: "%",
  verdictLine(cause, reason) {
    if (cause === undefined) return "% SZS status VerifiedGood";
    if (cause.limit === "time") return "% SZS status Timeout";
    return `% SZS status ${cause.verdict === "rejected" ? "VerifiedBad" : "Unknown"} : ${reason}`;
  },
};

const DIMACS: Syntax = {
  title: "DIMACS",
  extensions: ["cnf", "dimacs"],
  comment: "c",
  verdictLine: (cause) => (cause === undefined ? "s VERIFIED" : "s NOT VERIFIED"),
  answerLines({ assignment }: Details) {
    const numbers = assignment?.concat(0) ?? [];
    return Array.from(
      { length: Math.ceil(numbers.length / LITERALS_ON_A_LINE) },
      (_, i) => `v ${numbers.slice(i * LITERALS_ON_A_LINE, (i + 1) * LITERALS_ON_A_LINE).join(" ")}`,
    );
  },
};

export const SYNTAXES = { tptp: TPTP, dimacs: DIMACS };
