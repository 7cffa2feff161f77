import type { Chunk } from "../../../../base/chunk.js";
import { Failure } from "../../../../base/failure.js";
import type { Job } from "../../../../base/front-end.js";
import { MODE, Numbering } from "../certificate/numbering.js";
import { readDimacs } from "../dimacs/read.js";
import { type ProofInput, readAll } from "../input.js";
import type { SatOptions } from "../options.js";
import { TextScanner } from "../scan/text.js";
import { ModelReader } from "./read.js";

/** What reading a file as models gives. */
export interface Models {
  /** How many were right, up to the first that was not. */
  readonly right: number;
  /** The certificate. It fails where a model does. */
  certify(): Generator<Chunk, void>;
}

export async function readModels(job: Job<SatOptions>, input: ProofInput): Promise<Models> {
  const { problem, proof, options } = job;
  const numbering = new Numbering(problem, readDimacs(problem));
  const scanner = new TextScanner(proof.name, input.preamble);
  const reader = new ModelReader(scanner, numbering, job);
  let failure: Failure | undefined;
  try {
    await readAll(input.pieces, scanner, reader.step);
    reader.finish();
  } catch (error) {
    if (!(error instanceof Failure) || error.details.limit) throw error;
    failure = error;
  }

  function* certify(): Generator<Chunk, void> {
    // The kernel is also given a model that leaves a clause false, so that a report can show it.
    if (failure && failure.details.step === undefined) throw failure;
    if (options.lkf || options.emitLrat) {
      const reason = "this is a model, so it has no LKF or LRAT proof";
      throw new Failure("error", reason, { file: proof.name });
    }
    yield numbering.opening(MODE.model);
    yield reader.certificate(failure);
    if (failure) throw failure;
  }
  return { right: reader.models, certify };
}
