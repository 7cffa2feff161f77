// Checks a model that a solver printed. What it leaves out, the search may fill in: the kernel checks the result.
import type { Chunk } from "../../../base/chunk.js";
import { Failure } from "../../../base/failure.js";
import { Rational } from "../../../base/rational.js";
import type { Sexp } from "../../../logic/sexp.js";
import { assertionClause, Clause, literalOf } from "../certificate/clause.js";
import { type Assertion, namesOfAssertions, type Problem } from "../problem.js";
import { Prover } from "../solver/index.js";
import { printTerm } from "../terms/print.js";
import { Op, type Term } from "../terms/term.js";
import { certifyModel } from "./certify.js";
import { Model, NoValue } from "./model.js";
import { PrintedModel } from "./read.js";

export function checkModel(
  problem: Problem,
  entries: readonly Sexp[],
  file: string,
  warn: (message: string) => void,
): Chunk {
  const printed = new PrintedModel(problem, entries, file);
  const model = new Model(printed.interpret);
  const [untrue] = untrueIn(problem, model);
  if (!(untrue as Assertion | undefined)) return certifyModel(problem, model);
  const completed = printed.missing.size > 0 ? complete(problem, model, printed) : undefined;
  if (completed instanceof Model) {
    warn("the model leaves out values that the assertions need, and they were found by search");
    return certifyModel(problem, completed);
  }
  const step = namesOfAssertions(problem)(untrue);
  const place = { ...problem.placeOf(untrue.offset), step };
  if (printed.missing.size > 0 && completed === undefined)
    throw new Failure(
      "undecided",
      "the model leaves out values that this needs, and no search found them",
      place,
    );
  throw new Failure("rejected", `the model makes this false: ${printTerm(untrue.formula)}`, place);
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

/** A model with the printed numbers and truth values of the constants, or a clause where there is none. */
function complete(problem: Problem, model: Model, { missing }: PrintedModel): Model | Clause | undefined {
  const { terms } = problem;
  const kept = terms.all.slice(1, problem.slots + 1).flatMap((term): Term[] => {
    if (term.op !== Op.Call || term.args.length > 0 || missing.has(term.head) || !model.tables.has(term.head))
      return [];
    const value = model.valueOf(term);
    if (typeof value === "boolean") return [value ? term : terms.not(term)];
    return value instanceof Rational ? [terms.equal(term, terms.numeral(value))] : [];
  });
  const denial = kept.map((formula) => literalOf(terms.not(formula)));
  return new Prover(terms).search(denial, problem.assertions.map(assertionClause), { isDeep: true });
}
