import type { Budget } from "../base/budget.js";
import { BadField, type Elaboration, limited, readCertificate, runFamily } from "./elaborate.js";
import type { Family } from "./family.js";
import type { Trace } from "./trace.js";
import { printProblem } from "../logic/print.js";
import type { Problem } from "../logic/problem.js";
import type { Listener } from "../theories/classical/report/listener.js";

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
    listener?: Listener,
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
