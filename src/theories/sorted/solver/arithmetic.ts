// Linear arithmetic: each inequality is a bound for the simplex method, and each of its conflicts a lemma by Farkas.
import { Rational } from "../../../base/rational.js";
import { fixedSums, type IntegerSum } from "../../../solvers/arithmetic/branching.js";
import { compare, type Conflict, Simplex, type Variable } from "../../../solvers/arithmetic/simplex.js";
import { isPositive, type Literal, literalOf, negate } from "../certificate/clause.js";
import { bottomUp, INT, type Term } from "../terms/term.js";
import type { Context } from "./context.js";
import {
  difference,
  factorOf,
  isIntegral,
  isLeaf,
  type Linear,
  linearParts,
  scaleOf,
  termOf,
} from "./linear.js";

const { ZERO, ONE, MINUS_ONE } = Rational;

/** The atom says `scale · (variable − limit) ≤ 0`. */
interface Inequality {
  readonly variable: Variable<Literal>;
  readonly scale: Rational;
  readonly limit: Rational;
  readonly isIntegral: boolean;
}

export class Arithmetic {
  private readonly simplex: Simplex<Literal>;
  private readonly leaves = new Map<Term, Variable<Literal>>();
  private readonly sums = new Map<string, Variable<Literal>>();
  /** The variables whose values must be whole, each as a sum of leaves. */
  private readonly integral = new Map<Variable<Literal>, IntegerSum<Term>>();
  /** By the atom's id. */
  private readonly inequalities = new Map<number, Inequality>();
  /** For each bound: its literal's place among the assigned, and how many bounds came before. */
  private readonly history: [place: number, asserted: number][] = [];
  /** The ids of the atoms that were made to branch on. */
  private readonly splits = new Set<number>();
  private branches = 0;

  constructor(private readonly context: Context) {
    this.simplex = new Simplex(context.budget);
  }

  addAtom(atom: Term): void {
    const { context } = this;
    const [low, high] = atom.args;
    const form = difference(low, high);
    const literal = literalOf(atom);
    if (form.parts.size === 0) {
      context.learn(context.axioms.farkas([form.constant.sign <= 0 ? literal : negate(literal)], [ONE]));
      return;
    }
    const scale = scaleOf(form);
    const limit = form.constant.negated().over(scale);
    const isRoundedByKernel = low.sort === INT && high.sort === INT && scale.abs().compare(ONE) === 0;
    if (isIntegral(form) && !isRoundedByKernel) {
      this.tieToRounded(literal, form, scale, limit);
      return;
    }
    this.inequalities.set(atom.id, {
      variable: this.variableFor(form, scale),
      scale,
      limit,
      isIntegral: isIntegral(form),
    });
  }

  /** `place` is that of the literal among the assigned. It gives false after a conflict. */
  assume(literal: Literal, place: number): boolean {
    const inequality = this.inequalities.get(literal >> 1);
    if (!inequality) return true;
    const { variable, scale, limit, isIntegral } = inequality;
    const side = isPositive(literal) === scale.sign > 0 ? "upper" : "lower";
    const gap = isPositive(literal) ? ZERO : side === "upper" ? MINUS_ONE : ONE;
    const bound = isIntegral ? { real: limit.plus(gap), tiny: ZERO } : { real: limit, tiny: gap };
    this.history.push([place, this.simplex.asserted]);
    return this.isFree(this.simplex.assert(variable, side, { ...bound, reason: literal }));
  }

  retract(length: number): void {
    const { history } = this;
    while (history.length > 0 && history[history.length - 1][0] >= length)
      this.simplex.retract(history.pop()?.[1] ?? 0);
  }

  /** Whether the bounds have a solution in the reals. If not, it has learnt why. */
  isFeasible(): boolean {
    return this.isFree(this.simplex.check());
  }

  /** The numbers in the present solution. A term that no bound mentions gets one of its own. */
  solution(): (term: Term) => Rational {
    const delta = this.simplex.smallEnough();
    const values = new Map<Term, Rational>();
    const evaluate = (term: Term): Rational => {
      if (term.head.value) return term.head.value;
      if (!isLeaf(term))
        return linearParts(term)
          .reduce((sum, part) => sum.plus(values.get(part) as Rational), ZERO)
          .times(factorOf(term));
      const { real, tiny } = this.leaf(term).value;
      return real.plus(tiny.times(delta));
    };
    return (root) => {
      bottomUp(
        root,
        (term) => values.has(term),
        (term) => values.set(term, evaluate(term)),
        linearParts,
      );
      return values.get(root) as Rational;
    };
  }

  /** Splits on a sum that should be whole and is not, if there is one. */
  branch(valueOf: (term: Term) => Rational): boolean {
    const total = (sum: IntegerSum<Term>): Rational =>
      [...sum].reduce((value, [term, weight]) => value.plus(valueOf(term).times(Rational.of(weight))), ZERO);
    const fractional = [...this.leaves.keys()].filter((term) => term.sort === INT && !valueOf(term).isWhole);
    if (fractional.length === 0) return false;
    const turn = this.branches++;
    let sum: IntegerSum<Term> = new Map([[fractional[(turn >> 2) % fractional.length], 1n]]);
    for (const fixed of fixedSums(this.equationsFor(turn % 4), this.context.budget))
      if (!total(fixed).isWhole) {
        sum = fixed;
        break;
      }
    const { terms } = this.context;
    const value = total(sum);
    const atMost = literalOf(terms.le(this.termFor(sum), terms.numeral(value.floor())));
    this.splits.add(atMost >> 1);
    // Towards zero first, which keeps the search from running off along a ray.
    this.context.split(value.sign > 0 ? atMost : negate(atMost));
    return true;
  }

  /**
   * The sums to take for equations, those with one value first. No one choice suits all problems, so they take turns:
   * the sums that the problem bounds, which are few; all that are at a bound, which give ever larger weights; and no more.
   */
  private equationsFor(turn: number): IntegerSum<Term>[] {
    const rankOf = ({ lower, value, upper }: Variable<Literal>): number => {
      if (lower && upper && compare(lower, upper) === 0) return 1;
      if (turn === 3) return 0;
      const bounds = [lower, upper].flatMap((bound) =>
        bound && (turn === 2 || !this.splits.has(bound.reason >> 1)) ? bound : [],
      );
      if (bounds.some((bound) => compare(bound, value) === 0)) return 2;
      return turn < 2 && bounds.length > 0 ? 3 : 0;
    };
    const ranked = [...this.integral].map(([variable, sum]) => ({ sum, rank: rankOf(variable) }));
    return ranked
      .filter(({ rank }) => rank > 0)
      .sort((a, b) => a.rank - b.rank)
      .map(({ sum }) => sum);
  }

  /** The kernel rounds only `a < b` to `a + 1 ≤ b`, so any other rounding takes an atom of its own. */
  private tieToRounded(literal: Literal, { parts }: Linear, scale: Rational, limit: Rational): void {
    const { terms, axioms } = this.context;
    const sum = new Map([...parts].map(([term, weight]) => [term, weight.over(scale.abs()).numerator]));
    const rounded = literalOf(
      terms.le(this.termFor(sum), terms.numeral((scale.sign > 0 ? limit : limit.negated()).floor())),
    );
    this.context.learn(axioms.farkas([negate(literal), rounded], [ONE, scale.abs()]));
    this.context.learn(axioms.farkas([literal, negate(rounded)], [ONE, scale.abs()]));
  }

  private termFor(sum: IntegerSum<Term>): Term {
    const parts = new Map([...sum].map(([term, weight]) => [term, Rational.of(weight)]));
    return termOf(this.context.terms, { parts, constant: ZERO });
  }

  private leaf(term: Term): Variable<Literal> {
    let variable = this.leaves.get(term);
    if (variable) return variable;
    this.leaves.set(term, (variable = this.simplex.newVariable()));
    // Terms that meet by chance would each cost a lemma on congruence.
    variable.value = { real: Rational.of(BigInt(this.leaves.size)), tiny: ZERO };
    if (term.sort === INT) this.integral.set(variable, new Map([[term, 1n]]));
    return variable;
  }

  private variableFor(form: Linear, scale: Rational): Variable<Literal> {
    const sum = [...form.parts].map(([term, weight]) => [term, weight.over(scale)] as const);
    if (sum.length === 1) return this.leaf(sum[0][0]);
    const key = sum.map(([term, weight]) => `${term.id}*${weight.toString()}`).join();
    let variable = this.sums.get(key);
    if (variable) return variable;
    this.sums.set(
      key,
      (variable = this.simplex.newVariable(sum.map(([term, weight]) => [this.leaf(term), weight]))),
    );
    if (isIntegral(form))
      this.integral.set(variable, new Map(sum.map(([term, weight]) => [term, weight.numerator])));
    return variable;
  }

  private isFree(conflict: Conflict<Literal> | undefined): boolean {
    if (!conflict) return true;
    const weights = conflict.map(([literal, weight]) =>
      weight.over((this.inequalities.get(literal >> 1) as Inequality).scale.abs()),
    );
    this.context.learn(
      this.context.axioms.farkas(
        conflict.map(([literal]) => negate(literal)),
        weights,
      ),
    );
    return false;
  }
}
