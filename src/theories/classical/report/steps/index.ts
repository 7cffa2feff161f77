import { type ReadProblem, withIncludes } from "../../../shared/checker.js";
import type { Drafts } from "../../../shared/steps/draft.js";
import { problemOf } from "../../certificate/problem.js";
import type { RecordedProof } from "../recording/recording.js";
import { Inputs } from "./inputs.js";
import { lkfDrafts } from "./lkf.js";
import { clausalDrafts, modelDrafts } from "./sat.js";

/** The steps in what the `Recorder` saw. */
export async function draftsOf(recorded: unknown, problem: ReadProblem, verified: boolean): Promise<Drafts> {
  const proof = recorded as RecordedProof;
  if (proof.kind === "clausal") return clausalDrafts(proof, problem);
  if (proof.kind === "model") return modelDrafts(proof, problem);
  if (proof.frames.length === 0 && !proof.derivation && !proof.certificate && !proof.failing)
    return { steps: [] };
  const dimacs = problem.syntax === "dimacs";
  return lkfDrafts(proof, new Inputs(await problemOf(withIncludes(problem), dimacs), dimacs), verified);
}
