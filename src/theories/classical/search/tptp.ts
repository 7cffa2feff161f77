import type { Chunk } from "../../../base/chunk.js";
import { Failure } from "../../../base/failure.js";
import { proveProblem } from "../../../first-order/reconstruction/prover/whole.js";
import { Backbone } from "../../../fpc/backbone.js";
import { Ledger } from "../../../fpc/tableau/index.js";
import { readProblem } from "../../../logic/tptp/index.js";
import type { SearchJob } from "./job.js";

/** The ticks that a search gets without a time limit: some seconds. */
const DEFAULT_WORK = 30_000_000;

const ADVICE = "E and Vampire are far stronger: try --with eprover or --with vampire";

/** Certifies that the conjectures follow from the axioms or, where there is none, that the axioms are contradictory. */
export function* searchTptp(
  { problem: source, options, budget }: SearchJob,
  defaultWork = DEFAULT_WORK,
): Generator<Chunk> {
  const problem = readProblem(source);
  const backbone = new Backbone(budget);
  const ledger = new Ledger(backbone, problem);
  const work = options.timeout === undefined ? defaultWork : Infinity;
  const answer = budget.attempt(work, (share) => proveProblem(ledger, share));
  if (answer === undefined) {
    const reason = `the built-in prover found no proof within its limit of work, which --timeout lifts. ${ADVICE}`;
    throw new Failure("undecided", reason, { limit: "search" });
  }
  if (answer.kind === "unknown")
    throw new Failure("undecided", `the built-in prover found no proof. ${ADVICE}`, { code: "no-answer" });
  if (answer.kind !== "proved") {
    const claim =
      problem.conjectures.length > 0 ? "the conjecture does not follow" : "the formulas are consistent";
    const evidence = answer.kind === "saturated" ? "ran out of inferences" : "found a model";
    const reason = `it seems that ${claim}: the built-in prover ${evidence}, which no kernel has checked. ${ADVICE}`;
    throw new Failure("undecided", reason, {
      code: "no-answer",
      ...("model" in answer && { counterModel: answer.model }),
    });
  }
  yield* backbone.drain();
}
