// Shows two terms equal by going down into both for as long as they have the same head, under binders too. It never
// looks at a part that they share, so a step costs only as much as what it changes.
import { Multimap } from "../../../base/multimap.js";
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, type Clause } from "../certificate/clause.js";
import { instantiate } from "../terms/substitution.js";
import { binds, BOOL, isNumeric, Op, type Term } from "../terms/term.js";
import type { Junctions } from "./junctions.js";
import { linearParts } from "./linear.js";

/** It recurses, so what lies deeper is left to the search. */
const DEEPEST = 400;

const MOST_GIVENS = 24;

/** It gives the clause that the equation holds if the given ones do. */
export type LastResort = (equation: Term, givens: readonly Term[]) => Clause | undefined;

export class Descent {
  /** With the given equations, unit propagation draws from these each equation that was shown. */
  readonly clauses: Clause[] = [];
  private readonly neighbours = new Multimap<Term, Term>();
  private readonly tried = new Map<Term, boolean>();
  private readonly triedInOrder = new Map<Term, boolean>();
  private depth = 0;

  /** `lastResort` is asked where two terms can be taken apart no further, and again wherever taking them apart failed. */
  constructor(
    private readonly axioms: Axioms,
    private readonly junctions: Junctions,
    equations: readonly Term[],
    private readonly lastResort?: LastResort,
  ) {
    for (const {
      args: [a, b],
    } of equations) {
      this.neighbours.add(a, b);
      this.neighbours.add(b, a);
    }
  }

  equate(a: Term, b: Term): boolean {
    if (a === b) return true;
    if (a.sort !== b.sort && !(isNumeric(a.sort) && isNumeric(b.sort))) return false;
    const { terms } = this.axioms;
    const equation = terms.equal(a, b);
    let isShown = this.tried.get(equation);
    if (isShown !== undefined) return isShown;
    terms.budget.tick(4);
    this.tried.set(equation, false);
    isShown = this.byChain(a, b) || this.deeper(() => this.byStructure(a, b)) || this.byLastResort(equation);
    this.tried.set(equation, isShown);
    return isShown;
  }

  private byLastResort(equation: Term): boolean {
    if (!this.lastResort) return false;
    if (this.keep(this.lastResort(equation, []))) return true;
    const givens = this.equationsAbout(equation);
    return givens.length > 0 && this.keep(this.lastResort(equation, givens));
  }

  /** The given equations that say what the summands of a comparison are, and what theirs are. */
  private equationsAbout(equation: Term): Term[] {
    const givens = new Set<Term>();
    const parts = new Set([equation]);
    for (const part of parts) {
      const isFormula = part.op === Op.Equal || part.op === Op.Le || part.op === Op.Not;
      for (const inner of isFormula ? part.args : linearParts(part)) parts.add(inner);
      if (!isNumeric(part.sort) || part.op !== Op.Call) continue;
      for (const other of this.neighbours.get(part).slice(0, MOST_GIVENS - givens.size)) {
        givens.add(this.axioms.terms.equal(part, other));
        parts.add(other);
      }
    }
    return [...givens];
  }

  private byChain(a: Term, b: Term): boolean {
    const previous = new Map([[a, a]]);
    for (const term of previous.keys())
      for (const next of this.neighbours.get(term)) {
        if (!previous.has(next)) previous.set(next, term);
        if (next !== b) continue;
        const chain = [b];
        for (let at = b; at !== a;) chain.push((at = previous.get(at) as Term));
        return chain.length === 2 || this.keep(this.axioms.transitivity(chain));
      }
    return false;
  }

  private byStructure(a: Term, b: Term): boolean {
    if (a.sort !== BOOL) return this.byParts(a, b) || this.bySubstitution(a, b) || this.bySubstitution(b, a);
    const byMembers = (): boolean => this.keep(this.junctions.equivalence(a, b, (x, y) => this.equate(x, y)));
    // To compare the wrong arguments costs a search for each pair.
    if (this.lastResort && this.junctions.areAlike(a, b)) return byMembers() || this.byParts(a, b);
    return this.byParts(a, b) || byMembers();
  }

  /** A constant may have been replaced by a term that it equals, and that term rewritten in turn. */
  private bySubstitution(constant: Term, other: Term): boolean {
    if (constant.args.length > 0) return false;
    const image = this.neighbours
      .get(constant)
      .find((term) => term.head === other.head && this.byParts(term, other));
    return image !== undefined && this.keep(this.axioms.transitivity([constant, image, other]));
  }

  private byParts(a: Term, b: Term): boolean {
    if (a.head !== b.head || a.args.length !== b.args.length) return false;
    if (binds(a)) return this.byBodies(a, b);
    const orders =
      a.op === Op.Equal
        ? [b.args, b.args.toReversed()].sort((x, y) => likeness(a.args, y) - likeness(a.args, x))
        : [b.args];
    const equate = (x: Term, y: Term): boolean =>
      (a.op === Op.And || a.op === Op.Or) && x.op === a.op && y.op === a.op
        ? this.equateNested(x, y)
        : this.equate(x, y);
    const order = orders.find((others) => a.args.every((arg, i) => equate(arg, others[i])));
    return order !== undefined && this.keep(this.axioms.congruence(a, a.args, order));
  }

  /** An `and` within an `and`, or a quantifier right after another, is compared only in order. Other ways are left to the outermost. */
  private equateNested(a: Term, b: Term): boolean {
    if (a === b) return true;
    const equation = this.axioms.terms.equal(a, b);
    let isShown = this.tried.get(equation) ?? this.triedInOrder.get(equation);
    if (isShown !== undefined) return isShown;
    isShown = this.byChain(a, b) || this.deeper(() => this.byParts(a, b));
    this.triedInOrder.set(equation, isShown);
    return isShown;
  }

  private deeper(compare: () => boolean): boolean {
    const isShown = ++this.depth < DEEPEST && compare();
    this.depth--;
    return isShown;
  }

  /** The bodies are always equal if they are so at the witness against that. */
  private byBodies(a: Term, b: Term): boolean {
    const { axioms } = this;
    const { rule, always, left, right } = bodiesOf(axioms, a, b);
    if (left === right) this.keep(axioms.transitivity([left]));
    const isPrefix = left.op === Op.Every && right.op === Op.Every && a.op === Op.Every;
    const isShown = isPrefix ? this.equateNested(left, right) : this.equate(left, right);
    return isShown && this.keep(axioms.skolemization(always)) && this.keep(rule);
  }

  private keep(clause: Clause | undefined): boolean {
    return clause !== undefined && this.clauses.push(clause) > 0;
  }
}

/** The bodies of two terms with the same binder, at the witness against their `always` being equal. */
export function bodiesOf(
  axioms: Axioms,
  a: Term,
  b: Term,
): { rule: Clause; always: Term; witness: Term; left: Term; right: Term } {
  const { terms } = axioms;
  const rule = axioms.binderCongruence(a, b);
  const always = atomOf(terms, rule.literals[0]);
  const witness = terms.witness(always);
  const [left, right] = [a, b].map(({ args }) => instantiate(terms, args[0], [witness]));
  return { rule, always, witness, left, right };
}

function likeness(left: readonly Term[], right: readonly Term[]): number {
  return left.reduce(
    (sum, term, i) => sum + Number(term === right[i]) + Number(term.head === right[i].head),
    0,
  );
}
