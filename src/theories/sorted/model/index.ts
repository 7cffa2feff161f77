// Checks a model that a solver printed. What it leaves out, the search may fill in: the kernel checks the result.
import type { Chunk } from "../../../base/chunk.js";
import { Failure, type Place } from "../../../base/failure.js";
import type { Sexp } from "../../../logic/sexp.js";
import { assertionClause, literalOf } from "../certificate/clause.js";
import { type Assertion, namesOfAssertions, type Problem } from "../problem.js";
import { Prover } from "../solver/index.js";
import { printTerm } from "../terms/print.js";
import { bottomUp, type Term } from "../terms/term.js";
import { certifyModel } from "./certify.js";
import { BY_ZERO, type Chosen, Model, NoValue } from "./model.js";
import { PrintedModel } from "./read.js";

export function checkModel(
  problem: Problem,
  entries: readonly Sexp[],
  file: string,
  warn: (message: string) => void,
): Chunk {
  const printed = new PrintedModel(problem, entries, file);
  const model = new Model(printed.interpret);
  const untrue = untrueIn(problem, model);
  if (untrue.length === 0) return certifyModel(problem, model);
  const placeOf = (assertion: Assertion): Place => ({
    ...problem.placeOf(assertion.offset),
    step: namesOfAssertions(problem)(assertion),
  });
  const needsMore = testFor(printed.missing);
  const wrong = untrue.find(({ formula }) => !needsMore(formula));
  if (wrong)
    throw new Failure("rejected", `the model makes this false: ${printTerm(wrong.formula)}`, placeOf(wrong));

  const denial = printed.equations().map((formula) => literalOf(problem.terms.not(formula)));
  const completed = new Prover(problem.terms).search(denial, problem.assertions.map(assertionClause), {
    isDeep: true,
  });
  if (completed instanceof Model) {
    warn("the model leaves out values that the assertions need, and they were found by search");
    return certifyModel(problem, completed);
  }
  const lack = "the model leaves out values that this needs";
  throw completed === undefined
    ? new Failure("undecided", `${lack}, and no search found them`, placeOf(untrue[0]))
    : new Failure("rejected", `${lack}, and none make all the assertions true`, placeOf(untrue[0]));
}

/** It looks at all of them, so that the model then has every row that they need. */
export function untrueIn(problem: Problem, model: Model): Assertion[] {
  return problem.assertions.filter(({ formula, offset }) => {
    try {
      return model.valueOf(formula) !== true;
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
      throw new Failure(
        "undecided",
        "a model can be checked only where there is no quantifier",
        problem.placeOf(offset),
      );
    }
  });
}

/** Tells whether a term calls one of these functions, or has a division that may. */
function testFor(functions: ReadonlySet<Chosen>): (term: Term) => boolean {
  const known = new Map<Term, boolean>();
  const visit = (term: Term): void =>
    void known.set(
      term,
      functions.has(BY_ZERO[term.op] ?? term.head) || term.args.some((arg) => known.get(arg)),
    );
  return (root) => {
    bottomUp(root, (term) => known.has(term), visit);
    return known.get(root) === true;
  };
}
