// `prove` with no outside solver: the search that rebuilds single steps, on the whole problem.
import type { Chunk } from "../../base/chunk.js";
import { Failure } from "../../base/failure.js";
import type { Job } from "../../base/front-end.js";
import type { Options } from "../shared/checker.js";
import { assertionClause, Clause } from "./certificate/clause.js";
import { Writer } from "./certificate/writer.js";
import { certifyModel } from "./model/certify.js";
import { problemOf, whichCheck } from "./problem.js";
import { Prover } from "./solver/index.js";

/** In ticks, where the caller sets no time limit. */
const DEFAULT_WORK = 200_000_000;

export function search(job: Omit<Job<Options>, "proof">): Chunk {
  const problem = problemOf(job, 1);
  if (problem.checks > 1) job.warn(whichCheck(problem));
  const work = job.options.timeout === undefined ? DEFAULT_WORK : Infinity;
  const found = new Prover(problem.terms).search([], problem.assertions.map(assertionClause), {
    isDeep: true,
    work,
  });
  if (found === undefined) {
    const reason = "the built-in search found no answer. cvc5 and z3 are far stronger: try --with cvc5";
    throw new Failure("undecided", reason, { code: "no-answer" });
  }
  if (!(found instanceof Clause)) return certifyModel(problem, found);
  const writer = new Writer(problem);
  writer.write(found);
  return writer.take();
}
