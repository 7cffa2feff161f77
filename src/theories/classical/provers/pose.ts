// A prover never sees the user's file. It gets a plain copy of what the kernel read there: unpacked, with its includes
// in place, and with nothing on which provers disagree.
import type { Source } from "../../../base/front-end.js";
import { looksLikeInput, readInput } from "../../../first-order/prover9/input.js";
import { Notation } from "../../../first-order/prover9/notation.js";
import { decodeText } from "../../../base/text.js";
import { readProblem } from "../../../logic/tptp/index.js";
import { kernel } from "../../../kernel/classical/index.js";
import { openSession } from "../../../library/kernel-run.js";
import { causeOfOutcome } from "../../../library/outcome.js";
import type { LoadedProblem } from "../../../library/problem/index.js";
import type { Cause } from "../../../library/result.js";
import { goalOf, type Problem } from "../../../logic/problem.js";
import type { Language } from "./provers.js";
import { writeDimacs } from "./dimacs.js";
import { writeLadr } from "./ladr.js";
import { writeTptp } from "./tptp.js";

/** The problem's language, or the cause that a check would give for not reading it. */
export function languageOf(problem: LoadedProblem): Language | Cause {
  const outcome = openSession(problem).feed(new Uint8Array());
  if (outcome === undefined || outcome.kind === "accepted") return kernel.syntaxOf(problem.bytes) as Language;
  if (outcome.kind !== "exhausted" && isLadr(problem)) return "ladr";
  return causeOfOutcome(outcome, undefined, problem, problem.name);
}

export function writeCopy(
  problem: LoadedProblem,
  from: Language,
  to: Language,
  write: (text: string) => void,
): void {
  if (from === "dimacs") writeDimacs(problem, write);
  // An input for Prover9 holds its settings too, so it stays as it is.
  else if (from === "ladr") write(decodeText(problem.bytes).replace(/\r\n?/g, "\n"));
  else (to === "ladr" ? writeLadr : writeTptp)(withOneConjecture(readProblem(problem)), write);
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
