// A prover never sees the user's file. It gets a plain copy of what the kernel read there: unpacked, with its includes
// in place, and with nothing on which provers disagree.
import { Failure } from "../../../base/failure.js";
import type { ProblemSource, Source } from "../../../base/front-end.js";
import { decodeText } from "../../../base/text.js";
import { looksLikeInput, readInput } from "../../../first-order/prover9/input.js";
import { Notation } from "../../../first-order/prover9/notation.js";
import { goalOf, type Problem } from "../../../logic/problem.js";
import { readProblem } from "../../../logic/tptp/index.js";
import type { Posing } from "../../shared/checker.js";
import type { Language, Prover } from "../../shared/prover.js";
import { writeDimacs } from "./dimacs.js";
import { writeLadr } from "./ladr.js";
import { DIMACS, LADR, TPTP } from "./languages.js";
import { PROVERS } from "./provers.js";
import { writeTptp } from "./tptp.js";

export function pose(
  problem: ProblemSource,
  syntax: string | undefined,
  { prover, name, write }: Posing,
): boolean {
  if (syntax === undefined && !isLadr(problem)) return false;
  const language = syntax === undefined ? LADR : syntax === "dimacs" ? DIMACS : TPTP;
  if (!takes(prover, language)) {
    const others = Object.keys(PROVERS).filter((other) => takes(PROVERS[other], language));
    const choice = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(others);
    const reason = `${name} does not take a ${language.name} problem: use ${choice}`;
    throw new Failure("error", reason, { file: problem.name, code: "usage" });
  }
  if (language === DIMACS) writeDimacs(problem, write);
  // An input for Prover9 holds its settings too, so it stays as it is.
  else if (language === LADR) write(decodeText(problem.bytes).replace(/\r\n?/g, "\n"));
  else
    (prover.reads.name === LADR.name ? writeLadr : writeTptp)(withOneConjecture(readProblem(problem)), write);
  return true;
}

/** A TPTP problem is translated for a prover that reads LADR. */
function takes({ reads }: Prover, language: Language): boolean {
  return reads.name === language.name || (reads.name === LADR.name && language === TPTP);
}

/** Throws a `Failure` for LADR that is malformed. */
function isLadr({ name, bytes }: Source): boolean {
  const text = decodeText(bytes);
  if (!looksLikeInput(text)) return false;
  readInput({ file: name, text, start: 0, end: text.length, line: 1 }, new Notation());
  return true;
}

/** All conjectures must be proved, and provers are content with one. */
function withOneConjecture(problem: Problem): Problem {
  if (problem.conjectures.length < 2) return problem;
  return { ...problem, conjectures: [{ name: "conjectures", role: "conjecture", formula: goalOf(problem) }] };
}
