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
  /** The certificate, and what it holds if it is a JSON object. */
  readonly text: string;
  readonly json: object | undefined;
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

/** For a built-in family. A user's is kept at a distance: see user/. */
export function runnerOf(family: Family): Runner {
  return {
    translate: (text) => translated(family, text),
    elaborate(request, budget, trace, listener) {
      const fields = certificateIn(family, request);
      if (request.json) listener?.certificate(request.json);
      const share = limited(budget, request.work);
      return runFamily(family, request.problem, fields, share, { trace, onUnsent: listener?.unsent });
    },
  };
}

export function translated(family: Family, text: string): string | undefined {
  const problem = family.translate?.(text);
  return problem && printProblem(problem);
}

export function certificateIn<C>(family: Family<C>, { problem, text, json }: ElaborationRequest): C {
  if (family.readText) return family.readText(text, problem);
  if (!json) throw new BadField([], "expected an object");
  if ("fpc" in json && json.fpc !== family.name)
    throw new BadField(["fpc"], `expected ${JSON.stringify(family.name)}, the name of the given family`);
  return readCertificate(family, json);
}
