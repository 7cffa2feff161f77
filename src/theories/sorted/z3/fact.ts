import type { Axioms } from "../certificate/axioms.js";
import { byHints, type Clause, type Literal, literalOf, negate } from "../certificate/clause.js";
import { Op, type Term } from "../terms/term.js";

/**
 * A step that has been rebuilt: its formula holds, or one of its open hypotheses does not.
 *
 * To z3, an `or` is at times a clause and at times one literal. So a fact has both forms, each made when it is first needed.
 */
export class Fact {
  private whole: Clause | undefined;
  private spread: Clause | undefined;

  /** `denials` are the negations of the open hypotheses. The clause ends in them. */
  constructor(
    readonly formula: Term,
    readonly denials: readonly Literal[],
    readonly clause: Clause,
    isSpread: boolean,
  ) {
    if (isSpread) this.spread = clause;
    else this.whole = clause;
  }

  static hypothesis(formula: Term): Fact {
    const literal = literalOf(formula);
    return new Fact(formula, [negate(literal)], byHints([literal, negate(literal)], []), false);
  }

  /** With one literal for the formula. */
  asUnit(axioms: Axioms): Clause {
    return (this.whole ??= byHints(
      [literalOf(this.formula), ...this.denials],
      [...axioms.definitionOf(this.formula).slice(1), this.clause],
    ));
  }

  /** With a literal for each part of the formula, if that is an `or`. */
  asClause(axioms: Axioms): Clause {
    if (this.formula.op !== Op.Or) return this.clause;
    return (this.spread ??= byHints(
      [...this.formula.args.map(literalOf), ...this.denials],
      [axioms.definitionOf(this.formula)[0], this.clause],
    ));
  }
}
