import { printFormula, printProblem } from "../../logic/print.js";
import type { NamedFormula, Problem } from "../../logic/problem.js";
import type { Step } from "../../logic/derivation.js";
import type { FrontEnd, Translator } from "../../base/front-end.js";
import { reconstruct, type ReconstructionOptions } from "../reconstruction/index.js";
import { decodeText } from "../../base/text.js";
import { readProblem } from "../../logic/tptp/index.js";
import { looksLikeInput, readInput } from "./input.js";
import { Notation } from "./notation.js";
import { likelyNotation, readLog, readProofs, unprovedGoals } from "./output.js";
import { inSymbolsOf } from "./spelling.js";

/** A TPTP problem, and Prover9's output on a translation of it. */
export const frontEnd: FrontEnd<ReconstructionOptions> = async function* (job) {
  const { proof, options, budget } = job;
  const log = await readLog(proof, budget);
  const problem = readProblem(job.problem);
  const proofs = inSymbolsOf(
    problem,
    (spell, known) => readProofs(log, likelyNotation(log, known), spell),
    budget,
  );
  yield* reconstruct(problem, proofs, options, budget, proof.name);
};

/** A LADR problem, or none: then the problem is what the proofs list as their assumptions and goals. */
export const translate: Translator<ReconstructionOptions> = async ({
  problem,
  proof,
  options,
  budget,
  warn,
}) => {
  const notation = new Notation();
  let stated: Problem | undefined;
  if (problem) {
    const text = decodeText(problem.bytes);
    if (!looksLikeInput(text)) return undefined;
    stated = readInput({ file: problem.name, text, start: 0, end: text.length, line: 1 }, notation);
  }
  const log = await readLog(proof, budget);
  const proofs = readProofs(log, notation);
  for (const goal of stated ? [] : unprovedGoals(log, proofs))
    warn(`Prover9 did not prove the goal ${goal}, so the statement leaves it out`);
  return {
    text: printProblem(stated ?? listedProblem(proofs.flat())),
    elaborate: (job) => reconstruct(readProblem(job.problem), proofs, options, budget, proof.name),
  };
};

function listedProblem(steps: readonly Step[]): Problem {
  // Proofs from one search repeat their common leaves.
  const listed = (role: string): NamedFormula[] => [
    ...new Map(
      steps.filter((step) => step.role === role).map((step) => [printFormula(step.formula), step]),
    ).values(),
  ];
  return { axioms: listed("axiom"), conjectures: listed("conjecture") };
}
