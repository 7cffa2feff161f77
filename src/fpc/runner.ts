import type { Budget } from "../base/budget.js";
import type { Chunk } from "../base/chunk.js";
import type { Place } from "../base/failure.js";
import { BadField, type Elaboration, limited, readCertificate, runFamily } from "./elaborate.js";
import type { Family } from "./family.js";
import type { Trace } from "./trace.js";
import { printProblem } from "../logic/print.js";
import type { Problem } from "../logic/problem.js";

/** Hears what an elaboration knows and its certificate does not hold. */
export interface ElaborationListener {
  /** A JSON certificate that its family's schema allows. */
  certificate(json: object): void;
  /** What was written before the first failure, and so is never yielded. `failing` is that step's own object. */
  readonly unsent: (chunks: readonly Chunk[], failing: Place) => void;
}

/** Plain data, so that it can go to another thread. */
export interface ElaborationRequest {
  readonly problem: Problem;
  readonly certificate: object;
  /** The most ticks that it may take. */
  readonly work: number;
}

/** A family, on this thread or another. */
export interface Runner {
  /** The problem in TPTP, where it is written in the family's own syntax. */
  translate(text: string, budget: Budget): Promise<string | undefined> | string | undefined;
  elaborate(
    request: ElaborationRequest,
    budget: Budget,
    trace?: Trace,
    listener?: ElaborationListener,
  ): Promise<Elaboration> | Elaboration;
}

export function runnerOf(family: Family): Runner {
  return {
    translate(text) {
      const problem = family.translate?.(text);
      return problem && printProblem(problem);
    },
    elaborate({ problem, certificate, work }, budget, trace, listener) {
      if ("fpc" in certificate && certificate.fpc !== family.name)
        throw new BadField(["fpc"], `expected ${JSON.stringify(family.name)}, the name of the given family`);
      const fields = readCertificate(family, certificate);
      listener?.certificate(certificate);
      return runFamily(family, problem, fields, limited(budget, work), trace, listener?.unsent);
    },
  };
}
