// Shows two conjunctions, or two disjunctions, equivalent by pairing their members, however those are nested, ordered
// or repeated. A search would take time quadratic in their number.
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, type Clause, formulaOf, type Literal, literalOf, negate } from "../certificate/clause.js";
import { Op, type Term } from "../terms/term.js";
import { Propagation } from "./propagation.js";
import { Shapes, TRUE_SHAPE } from "./shapes.js";

const LONG = 16;

export class Junctions {
  private readonly members = new Map<Term, ReadonlyMap<Literal, Clause>>();
  private readonly shapes: Shapes;
  private readonly propagation: Propagation;

  constructor(private readonly axioms: Axioms) {
    this.shapes = new Shapes(axioms.terms);
    this.propagation = new Propagation(axioms.terms.budget);
  }

  areAlike(a: Term, b: Term): boolean {
    return this.shapes.ofLiteral(literalOf(a)) === this.shapes.ofLiteral(literalOf(b));
  }

  /** The axioms that tie a long `and` or `or` among the literals to a member among them. All of its axioms would cost its length. */
  memberships(literals: readonly Literal[]): Clause[] {
    const { axioms, members } = this;
    return literals.flatMap((literal) => {
      const junction = atomOf(axioms.terms, literal);
      if (junction.args.length < LONG || (junction.op !== Op.And && junction.op !== Op.Or)) return [];
      let byMember = members.get(junction);
      if (!byMember)
        members.set(
          junction,
          (byMember = new Map(
            axioms
              .definitionOf(junction)
              .slice(1)
              .map((clause) => [clause.literals[1], clause]),
          )),
        );
      return literals.flatMap((member) => byMember.get(member) ?? byMember.get(negate(member)) ?? []);
    });
  }

  /** The clause that `a = b` if some members are equal, each of which `equate` has shown. */
  equivalence(a: Term, b: Term, equate: (a: Term, b: Term) => boolean): Clause | undefined {
    const { axioms, shapes } = this;
    const { terms } = axioms;
    const flips = [a, b].flatMap((formula) => {
      const side = shapes.conjunctiveSide(formula);
      return side === undefined ? [] : side ^ literalOf(formula);
    });
    if (literalOf(a) === literalOf(b)) return this.proof(a, b, [], []);
    for (const flip of new Set(flips)) {
      const [left, right] = [a, b].map((formula) => shapes.conjunctionOf(literalOf(formula) ^ flip));
      const equations: Term[] = [];
      const isPaired = this.pair(left.conjuncts, right.conjuncts, (x, y) => {
        const [one, other] = [x, y].map((literal) => formulaOf(terms, literal ^ (x & 1)));
        return equate(one, other) && equations.push(terms.equal(one, other)) > 0;
      });
      if (isPaired)
        return this.proof(a, b, [...left.connectives, ...right.connectives, terms.true], equations);
    }
    return undefined;
  }

  /** Whether each conjunct is equal to one on the other side, or true. */
  private pair(
    left: ReadonlySet<Literal>,
    right: ReadonlySet<Literal>,
    equate: (x: Literal, y: Literal) => boolean,
  ): boolean {
    const truth = literalOf(this.axioms.terms.true);
    const paired = new Set([...left].filter((literal) => right.has(literal)));
    const tryPair = (x: Literal, y: Literal | undefined): boolean =>
      y !== undefined && equate(x, y) && paired.add(x).add(y).size > 0;
    const rest = (side: ReadonlySet<Literal>): Literal[] =>
      [...side].filter((literal) => !paired.has(literal));
    for (const [own, other] of [
      [left, right],
      [right, left],
    ]) {
      if (rest(own).length === 0) continue;
      const byShape = new Map(
        [...other, ...rest(other).reverse()].map((literal) => [this.shapes.ofLiteral(literal), literal]),
      );
      byShape.set(TRUE_SHAPE, truth);
      for (const literal of rest(own)) tryPair(literal, byShape.get(this.shapes.ofLiteral(literal)));
    }
    const [ours, theirs] = [rest(left), rest(right)];
    if (ours.length === theirs.length && ours.every((literal, i) => tryPair(literal, theirs[i]))) return true;
    return [...rest(left), ...rest(right)].every((literal) => tryPair(literal, truth));
  }

  private proof(
    a: Term,
    b: Term,
    connectives: readonly Term[],
    equations: readonly Term[],
  ): Clause | undefined {
    const { axioms, propagation } = this;
    const equation = axioms.terms.equal(a, b);
    const definitions = [equation, ...equations, ...connectives].flatMap((term) => axioms.definitionOf(term));
    const goal = [literalOf(equation), ...equations.map((given) => negate(literalOf(given)))];
    const half = propagation.deny([...goal, literalOf(a)]).add(definitions);
    return half && propagation.deny(goal).add([half, ...definitions]);
  }
}
