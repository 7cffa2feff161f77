// Numbers terms so that those which a solver's simplifier turns into each other mostly get the same number. It ignores
// how `and` and `or` are nested and ordered, how a linear sum is arranged, and where quantifiers stand. It proves
// nothing: it only tells descent which parts to compare.
import { Rational } from "../../../base/rational.js";
import { atomOf, isPositive, type Literal, literalOf, negate } from "../certificate/clause.js";
import { BOOL, bottomUp, isNumeric, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { difference, isIntegral, isLeaf, type Linear, linearParts, scaleOf } from "./linear.js";

/** Like a literal, a formula's shape differs from its negation's in the last bit. */
export const TRUE_SHAPE = 0;

export interface Conjunction {
  readonly conjuncts: ReadonlySet<Literal>;
  /** The atoms that were taken apart on the way to them. */
  readonly connectives: readonly Term[];
}

export class Shapes {
  private readonly known = new Map<Term, number>();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly terms: Terms) {}

  ofLiteral(literal: Literal): number {
    const { known } = this;
    const atom = atomOf(this.terms, literal);
    bottomUp(
      atom,
      (term) => known.has(term),
      (term) => known.set(term, this.shapeOf(term)),
      (term) => this.partsOf(term),
    );
    return (known.get(atom) as number) ^ (literal & 1);
  }

  /** A literal as a conjunction, of itself alone if it is none. An equation between numbers is two inequalities. */
  conjunctionOf(root: Literal): Conjunction {
    const [conjuncts, connectives] = [new Set<Literal>(), new Array<Term>()];
    const seen = new Set<Literal>();
    for (const stack = [root]; stack.length > 0;) {
      const literal = stack.pop() as Literal;
      if (seen.size === seen.add(literal).size) continue;
      const parts = this.conjunctsOf(literal);
      if (parts) connectives.push(atomOf(this.terms, literal));
      else conjuncts.add(literal);
      for (const part of parts?.reverse() ?? []) stack.push(part);
    }
    this.terms.budget.tick(seen.size);
    return { conjuncts, connectives };
  }

  /** The literal of the formula or of its negation that is a conjunction, if either is. */
  conjunctiveSide(formula: Term): Literal | undefined {
    const own = literalOf(formula);
    let [literal, atom] = [own, atomOf(this.terms, own)];
    while ((atom.op === Op.And || atom.op === Op.Or) && atom.args.length === 1) {
      literal = literalOf(atom.args[0]) ^ (literal & 1);
      atom = atomOf(this.terms, literal);
    }
    if (atom.op === Op.Or) return isPositive(literal) ? negate(own) : own;
    if (atom.op === Op.And || isNumericEquation(atom)) return isPositive(literal) ? own : negate(own);
    return undefined;
  }

  private conjunctsOf(literal: Literal): Literal[] | undefined {
    const { terms } = this;
    const atom = atomOf(terms, literal);
    const { op, args } = atom;
    if (
      op === (isPositive(literal) ? Op.And : Op.Or) ||
      ((op === Op.And || op === Op.Or) && args.length === 1)
    )
      return args.map((arg) => literalOf(arg) ^ (literal & 1));
    if (!isPositive(literal) || !isNumericEquation(atom)) return undefined;
    return [literalOf(terms.le(args[0], args[1])), literalOf(terms.le(args[1], args[0]))];
  }

  private partsOf(term: Term): readonly Term[] {
    const side = term.op === Op.Not ? undefined : this.conjunctiveSide(term);
    if (side === undefined) return isLeaf(term) ? term.args : linearParts(term);
    return [...this.conjunctionOf(side).conjuncts].map((literal) => atomOf(this.terms, literal));
  }

  /** Its parts have theirs already. */
  private shapeOf(term: Term): number {
    const { op, head, args } = term;
    const side = op === Op.Not ? undefined : this.conjunctiveSide(term);
    if (side !== undefined) return this.ofConjunction(this.conjunctionOf(side).conjuncts) ^ (side & 1);
    if (op === Op.Le) return this.ofInequality(difference(args[0], args[1]));
    if (!isLeaf(term)) return this.ofSum(difference(term, this.terms.numeral(0n)));
    const parts = args.map((arg) => this.known.get(arg) as number);
    const [a, b, c] = parts;
    switch (op) {
      case Op.Not:
        return a ^ 1;
      case Op.And:
      case Op.Or:
      case Op.Every:
        return a;
      case Op.Bound:
        return this.numberFor(`variable ${term.sort.id}`);
      case Op.Equal:
        if (args[0].sort !== BOOL) return this.numberFor(`= ${Math.min(a, b)} ${Math.max(a, b)}`);
        return this.numberFor(`iff ${Math.min(a, b) >> 1} ${Math.max(a, b) >> 1}`) ^ ((a ^ b) & 1);
      case Op.Ite:
        return this.numberFor(isPositive(a) ? `ite ${a} ${b} ${c}` : `ite ${a ^ 1} ${c} ${b}`);
      default:
        return this.numberFor(`${head.id} ${parts.join(" ")}`);
    }
  }

  private ofConjunction(conjuncts: Iterable<Literal>): number {
    const shapes = new Set([...conjuncts].map((literal) => this.ofLiteral(literal)));
    shapes.delete(TRUE_SHAPE);
    if (shapes.has(negate(TRUE_SHAPE))) return negate(TRUE_SHAPE);
    const sorted = [...shapes].sort((a, b) => a - b);
    return shapes.size > 1 ? this.numberFor(`and ${sorted.join(" ")}`) : (sorted.at(0) ?? TRUE_SHAPE);
  }

  /** That the sum is at most 0. */
  private ofInequality(sum: Linear): number {
    if (sum.parts.size === 0) return TRUE_SHAPE ^ Number(sum.constant.sign > 0);
    const parts = this.sorted(sum);
    const scale = scaleOf({ ...sum, parts: new Map(parts) });
    const [text, limit] = [this.textOf(parts, scale), sum.constant.negated().over(scale)];
    if (!isIntegral(sum)) return this.numberFor(`${text} ${scale.sign} ${limit.toString()}`);
    if (scale.sign > 0) return this.numberFor(`${text} <= ${limit.floor().toString()}`);
    return (
      this.numberFor(`${text} <= ${limit.negated().floor().plus(Rational.ONE).negated().toString()}`) ^ 1
    );
  }

  private ofSum(sum: Linear): number {
    const parts = this.sorted(sum);
    if (parts.length === 1 && sum.constant.sign === 0 && parts[0][1].compare(Rational.ONE) === 0)
      return this.known.get(parts[0][0]) as number;
    return this.numberFor(`${this.textOf(parts, Rational.ONE)} + ${sum.constant.toString()}`);
  }

  private sorted({ parts }: Linear): [Term, Rational][] {
    return [...parts].sort(([a], [b]) => (this.known.get(a) as number) - (this.known.get(b) as number));
  }

  private textOf(parts: readonly [Term, Rational][], scale: Rational): string {
    return parts
      .map(([leaf, weight]) => `${weight.over(scale).toString()}*${this.known.get(leaf) as number}`)
      .join();
  }

  private numberFor(text: string): number {
    const { numbers } = this;
    return numbers.get(text) ?? (numbers.set(text, 2 * numbers.size + 2).get(text) as number);
  }
}

const isNumericEquation = ({ op, args }: Term): boolean => op === Op.Equal && isNumeric(args[0].sort);
