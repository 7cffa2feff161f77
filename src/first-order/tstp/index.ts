// Reads a prover's output into steps, and turns each known dialect into plain TSTP by a pass of its own. A pass leaves
// other provers' steps alone. None is trusted: one that guesses wrong only makes a step fail.
import { Failure } from "../../base/failure.js";
import type { Step } from "../../logic/derivation.js";
import type { FrontEnd } from "../../base/front-end.js";
import { reconstruct, type ReconstructionOptions } from "../reconstruction/index.js";
import { readProblem } from "../../logic/tptp/index.js";
import { symbolsIn } from "./atoms.js";
import { withCitedInputs } from "./cited-inputs.js";
import { excusedInLog, guessesInLog, sifted } from "./e-log.js";
import { fromGkc, guessesOfNumbered } from "./gkc.js";
import { fromIprover } from "./iprover.js";
import { readLog } from "./log.js";
import { respellNumerals } from "./numerals.js";
import { readDerivations } from "./output.js";
import { restorePolarities } from "./polarities.js";
import { fromProver9 } from "./prover9.js";
import { withOneReading } from "./readings.js";
import { fromZipperposition, guessesOfOriginals } from "./zipperposition.js";

/** The dialects in which a step cites its parents by other names than theirs. */
const GUESSES = [guessesInLog, guessesOfOriginals, guessesOfNumbered];

/** A TPTP problem, and a prover's standard output with a derivation somewhere in it. */
export const tstp: FrontEnd<ReconstructionOptions> = async function* (job) {
  const { proof, budget } = job;
  const options = { ...job.options, warn: job.warn.bind(job) };
  const problem = readProblem(job.problem);
  const symbols = symbolsIn([...problem.axioms, ...problem.conjectures]);
  const respelt = (steps: Step[]): Step[] => respellNumerals(steps, symbols);
  const dialects: ((steps: Step[]) => Step[])[] = [
    (steps) => fromGkc(steps, problem),
    (steps) => fromIprover(steps, symbols),
    (steps) => fromZipperposition(steps, symbols),
    restorePolarities,
    fromProver9,
    (steps) => withCitedInputs(steps, problem),
    (steps) =>
      withOneReading(
        steps,
        GUESSES.map((guesses) => guesses(steps)),
        proof.name,
        budget,
      ),
  ];
  const passes = options.strict ? [respelt] : [respelt, ...dialects];
  const log = await readLog(proof, budget);
  if (!options.strict) log.loose = { ...log.loose, passages: sifted(log.loose.passages) };
  const printed = readDerivations(log, problem, symbols, proof.name, budget);
  const derivations = printed.map((first) => passes.reduce((steps, pass) => pass(steps), first));
  try {
    yield* reconstruct(problem, derivations, options, budget, proof.name);
  } catch (error) {
    const mayBeLog = log.blocks.length === 0 && !options.strict;
    throw error instanceof Failure && mayBeLog ? excusedInLog(error, derivations[0]) : error;
  }
};
