// Equality: the classes that the true equations make of the terms, and lemmas that say why two terms are equal.
import { Multimap } from "../../../base/multimap.js";
import { Congruence } from "../../../solvers/congruence.js";
import { byHints, type Clause, type Literal, literalOf, negate } from "../certificate/clause.js";
import { Op, type Term } from "../terms/term.js";
import type { Context } from "./context.js";

/** A term as congruence closure sees it. One that is not an application has no arguments here. */
export interface Node {
  readonly id: number;
  readonly head: { readonly id: number; readonly isEquality: boolean };
  readonly args: readonly Node[];
  readonly term: Term;
}

const NOT_APPLIED = new Set([Op.Not, Op.And, Op.Or, Op.Equal, Op.Ite, Op.Le, Op.Every, Op.Witness]);

/** The arguments that congruence looks at. The other operations are defined by clauses. */
export const argumentsOf = (term: Term): readonly Term[] => (NOT_APPLIED.has(term.op) ? [] : term.args);

export function nodeFor(term: Term, args: readonly Node[]): Node {
  return { id: term.id, head: { id: term.head.id, isEquality: false }, args, term };
}

export class Classes {
  private readonly closure: Congruence<Node>;
  private members: Multimap<number, Term> | undefined;

  /** Each side of an equation must be among the nodes. */
  constructor(
    private readonly context: Context,
    private readonly nodes: ReadonlyMap<Term, Node>,
    equations: readonly Term[],
  ) {
    const given = equations.map((equation) =>
      nodeFor(
        equation,
        equation.args.map((side) => this.nodeOf(side)),
      ),
    );
    this.closure = new Congruence([nodeFor(context.terms.true, [...nodes.values()])], given, context.budget);
  }

  /** Terms that are not among the nodes are equal only to themselves. */
  classOf(term: Term): number {
    const node = this.nodes.get(term);
    return node ? this.closure.classOf(node) : term.id;
  }

  equalTo(term: Term): readonly Term[] {
    if (!this.members) {
      this.members = new Multimap();
      for (const other of this.nodes.keys()) this.members.add(this.classOf(other), other);
    }
    return this.nodes.has(term) ? this.members.get(this.classOf(term)) : [term];
  }

  /** That the equations between them make `a` and `b` equal. */
  lemma(a: Term, b: Term): Clause {
    const { terms, axioms } = this.context;
    if (a === b) return axioms.transitivity([a]);
    const literals: Literal[] = [];
    const hints: Clause[] = [];
    const known = new Set<Term>();
    const isNew = (equation: Term): boolean => known.size < known.add(equation).size;
    const equate = (left: Term, right: Term): void => {
      if (left === right || known.has(terms.equal(left, right))) return;
      const links = this.closure.path(this.nodeOf(left), this.nodeOf(right));
      for (const { from, to, equation } of links) {
        if (!isNew(terms.equal(from.term, to.term))) continue;
        if (equation) literals.push(negate(literalOf(equation.term)));
        else {
          from.term.args.forEach((arg, i) => equate(arg, to.term.args[i]));
          hints.push(axioms.congruence(from.term, from.term.args, to.term.args));
        }
      }
      if (isNew(terms.equal(left, right)))
        hints.push(axioms.transitivity([left, ...links.map(({ to }) => to.term)]));
    };
    equate(a, b);
    return byHints([...literals, literalOf(terms.equal(a, b))], hints);
  }

  private nodeOf(term: Term): Node {
    return this.nodes.get(term) as Node;
  }
}
