import type { FrontEnd } from "../format.js";
import { reconstruct, type ReconstructionOptions } from "../reconstruction/index.js";
import { readProblem } from "../tptp/index.js";
import { fromGkc } from "./gkc.js";
import { readLog } from "./log.js";
import { requoteNumerals } from "./numerals.js";
import { readDerivations } from "./output.js";
import { restorePolarities } from "./polarities.js";

/** A TPTP problem, and a prover's standard output with a TSTP derivation somewhere in it. */
export const tstp: FrontEnd<ReconstructionOptions> = async function* (job) {
  const { problem, proof, budget } = job;
  const options = { ...job.options, warn: job.warn.bind(job) };
  const statement = readProblem(problem);
  const printed = readDerivations(await readLog(proof, budget), proof.name, budget);
  const derivations = options.strict
    ? printed
    : printed.map((steps) => restorePolarities(fromGkc(steps, statement)));
  yield* reconstruct(statement, requoteNumerals(derivations, statement), options, budget, proof.name);
};
