// The kernel's axioms (coq/sorted/refutation/Schemas.v). Each lists its literals in the kernel's order.
import { Rational } from "../../../base/rational.js";
import { instantiate, prefixOf } from "../terms/substitution.js";
import { type ArraySort, BOOL, type Head, Op, type Sort, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { Clause, type Literal, literalOf as is, negate, Rule } from "./clause.js";

const not = (formula: Term): Literal => negate(is(formula));

export class Axioms {
  private readonly definitions = new Map<Term, readonly Clause[]>();

  constructor(readonly terms: Terms) {}

  /**
   * The clauses that tie a term's value to those of its arguments, where its operation has a fixed few. They are kept, so
   * the kernel gets each only once.
   */
  definitionOf(term: Term): readonly Clause[] {
    let clauses = this.definitions.get(term);
    if (!clauses) this.definitions.set(term, (clauses = this.define(term)));
    return clauses;
  }

  /** If `a = b` and `a`, then `b`. */
  equivalent(a: Term, b: Term): Clause {
    return axiom(Rule.Equivalent, [a, b], [not(this.terms.equal(a, b)), not(a), is(b)]);
  }

  /** If each equals the next, the first equals the last. One term alone equals itself. */
  transitivity(chain: readonly Term[]): Clause {
    const ends = this.terms.equal(chain[0], chain[chain.length - 1]);
    return axiom(Rule.Transitivity, chain, [
      ...this.someDiffer(chain.slice(0, -1), chain.slice(1)),
      is(ends),
    ]);
  }

  /** If the arguments are equal in pairs, so are the applications. The head is that of `example`, which is no binder. */
  congruence(example: Term, left: readonly Term[], right: readonly Term[]): Clause {
    const { terms } = this;
    const { head } = example;
    const equation = terms.equal(terms.make(head, left), terms.make(head, right));
    const literals = [
      ...this.someDiffer(head.body ? left.toReversed() : left, head.body ? right.toReversed() : right),
      is(equation),
    ];
    const pairs = left.map((a, i) => [a, right[i]]);
    if (head.body) return axiom(Rule.Leibniz, [head.body, ...pairs.reverse().flat()], literals);
    return axiom(Rule.Congruence, [example, ...pairs.flat()], literals);
  }

  /** The formula implies its instance. There is a closed term for each of its first quantifiers. */
  instantiation(formula: Term, values: readonly Term[]): Clause {
    const instance = instantiate(this.terms, prefixOf(formula, values.length).body, values);
    return axiom(Rule.Instantiation, [formula, ...values], [not(formula), is(instance)]);
  }

  /** A quantified formula holds if its body does of `terms.witness(formula)`. */
  skolemization(formula: Term): Clause {
    const instance = instantiate(this.terms, formula.args[0], [this.terms.witness(formula)]);
    return axiom(Rule.Skolemization, [formula], [is(formula), not(instance)]);
  }

  /** Two terms with the same binder are equal if their bodies always are. The first literal denies that they are. */
  binderCongruence(a: Term, b: Term): Clause {
    const { terms } = this;
    const always = terms.every(a.head.sort as Sort, terms.equal(a.args[0], b.args[0]));
    return axiom(Rule.BinderCongruence, [a, b.args[0]], [not(always), is(terms.equal(a, b))]);
  }

  commutes(a: Term, b: Term): Clause {
    const { terms } = this;
    return axiom(Rule.Commutes, [a, b], [is(terms.equal(terms.times(a, b), terms.times(b, a)))]);
  }

  associates(a: Term, b: Term, c: Term): Clause {
    const { terms } = this;
    const equation = terms.equal(terms.times(terms.times(a, b), c), terms.times(a, terms.times(b, c)));
    return axiom(Rule.Associates, [a, b, c], [is(equation)]);
  }

  distributes(factor: Term, sum: Term): Clause {
    const { terms } = this;
    const spread = terms.sum(sum.args.map((part) => terms.times(factor, part)));
    return axiom(Rule.Distributes, [sum, factor], [is(terms.equal(terms.times(factor, sum), spread))]);
  }

  /** A write changes no other cell. For a constant array: every cell has its content. */
  readAt(array: Term, index: Term): Clause {
    const { terms } = this;
    const [inner, written] = array.args;
    const read = terms.select(array, index);
    if (array.op === Op.Fill) return axiom(Rule.ReadFilled, [array, index], [is(terms.equal(read, inner))]);
    const literals = [is(terms.equal(written, index)), is(terms.equal(read, terms.select(inner, index)))];
    return axiom(Rule.ReadOther, [...array.args, index], literals);
  }

  /** Two arrays are equal, or not all of their cells are. */
  extensionality(a: Term, b: Term): Clause {
    const { terms } = this;
    const index = terms.variable(0, (a.sort as ArraySort).index);
    const agree = terms.every(index.sort, terms.equal(terms.select(a, index), terms.select(b, index)));
    return axiom(Rule.Extensionality, [a, b], [is(terms.equal(a, b)), not(agree)]);
  }

  /** The literals are inequalities. If all were false, their sum with these positive weights would be a false constant one. */
  farkas(literals: readonly Literal[], weights: readonly Rational[]): Clause {
    return new Clause(literals, () => ({
      kind: "farkas",
      weights: weights.map((weight) => this.terms.numeral(weight)),
    }));
  }

  private someDiffer(left: readonly Term[], right: readonly Term[]): Literal[] {
    return left.flatMap((a, i) => (a === right[i] ? [] : not(this.terms.equal(a, right[i]))));
  }

  private define(term: Term): Clause[] {
    const { terms } = this;
    const { args } = term;
    const [a, b, c] = args;
    switch (term.op) {
      case Op.And:
        return [
          axiom(Rule.AndIntroduction, [term], [is(term), ...args.map(not)]),
          ...args.map((arg) => axiom(Rule.AndElimination, [term, arg], [not(term), is(arg)])),
        ];
      case Op.Or:
        return [
          axiom(Rule.OrElimination, [term], [not(term), ...args.map(is)]),
          ...args.map((arg) => axiom(Rule.OrIntroduction, [term, arg], [is(term), not(arg)])),
        ];
      case Op.Equal:
        return this.defineEquation(term, a, b);
      case Op.Ite:
        return [
          axiom(Rule.Then, [term], [not(a), is(terms.equal(term, b))]),
          axiom(Rule.Else, [term], [is(a), is(terms.equal(term, c))]),
        ];
      case Op.Floor: {
        const bounds = [terms.le(term, a), terms.not(terms.le(terms.sum([term, terms.numeral(1n)]), a))];
        return [axiom(Rule.FloorBounds, [a], [is(terms.and(bounds))])];
      }
      case Op.Div:
      case Op.Mod:
        return [this.euclid(a, b)];
      case Op.Divide:
        return [
          axiom(Rule.Reciprocal, args, [
            is(terms.equal(b, terms.numeral(0n))),
            is(terms.equal(a, terms.times(b, term))),
          ]),
        ];
      case Op.Store:
        return [axiom(Rule.ReadWritten, args, [is(terms.equal(terms.select(term, b), c))])];
      case Op.Macro:
        return [this.unfolding(term, term.head)];
      default:
        return [];
    }
  }

  private defineEquation(equation: Term, a: Term, b: Term): Clause[] {
    const { terms } = this;
    if (a === b) return [this.transitivity([a])];
    if (a.sort === BOOL)
      return [
        this.equivalent(a, b),
        this.equivalent(b, a),
        axiom(Rule.BothTrue, [a, b], [is(equation), not(a), not(b)]),
        axiom(Rule.BothFalse, [a, b], [is(equation), is(a), is(b)]),
      ];
    if (a.sort.kind !== "Int" && a.sort.kind !== "Real") return [];
    return [
      axiom(Rule.EqualIsAtMost, [a, b], [not(equation), is(terms.le(a, b))]),
      axiom(Rule.EqualIsAtMost, [b, a], [not(equation), is(terms.le(b, a))]),
      axiom(Rule.Antisymmetry, [a, b], [is(equation), not(terms.le(a, b)), not(terms.le(b, a))]),
    ];
  }

  private euclid(a: Term, b: Term): Clause {
    const { terms } = this;
    const [quotient, rest, zero] = [terms.apply(Op.Div, a, b), terms.apply(Op.Mod, a, b), terms.numeral(0n)];
    const below = [b, terms.times(terms.numeral(Rational.MINUS_ONE), b)].map((size) =>
      terms.not(terms.le(size, rest)),
    );
    const facts = [
      terms.equal(a, terms.sum([terms.times(b, quotient), rest])),
      terms.le(zero, rest),
      terms.or(below),
    ];
    return axiom(Rule.Euclid, [a, b], [is(terms.equal(b, zero)), is(terms.and(facts))]);
  }

  /** To the kernel, both sides are one term. */
  private unfolding(term: Term, { body }: Head): Clause {
    return axiom(
      Rule.Transitivity,
      [term],
      [is(this.terms.equal(term, instantiate(this.terms, body as Term, term.args)))],
    );
  }
}

function axiom(rule: Rule, terms: readonly Term[], literals: readonly Literal[]): Clause {
  return new Clause(literals, { kind: "axiom", rule, terms });
}
