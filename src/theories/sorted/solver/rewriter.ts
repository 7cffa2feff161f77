// Normal forms, with proofs. A solver's rewriter changes a large formula in a thousand small ways at once, which a search
// would have to find again together. Here each part is brought to a normal form alone, and both sides then mostly meet.
//
//   given     ¬(x < 2 ∧ (p ∧ true))   and   ¬p ∨ 2x ≥ 3,   for an integer x
//   normal    ¬p ∨ ¬(x ≤ 1), of both
//
// `and` becomes `or`, which is flat and sorted. Sums and inequalities are sorted and scaled. laws.ts has the rest.
import { Failure } from "../../../base/failure.js";
import { Rational } from "../../../base/rational.js";
import type { Axioms } from "../certificate/axioms.js";
import {
  atomOf,
  Clause,
  type Derivation,
  formulaOf,
  isPositive,
  type Literal,
  literalOf,
  negate,
} from "../certificate/clause.js";
import { instantiate } from "../terms/substitution.js";
import { binds, bottomUp, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { lawFor } from "./laws.js";
import { difference, isIntegral, isLeaf, scaleOf, termOf } from "./linear.js";
import { Propagation } from "./propagation.js";

const { ZERO, ONE, MINUS_ONE } = Rational;

/** A step towards a term's normal form. */
interface Link {
  readonly next: Term;
  /** From these, propagation shows the two equal, perhaps once for each truth value. */
  clauses(scope: Scope): readonly (Clause | undefined)[];
}

/** Proves an equation by a search that does not look into the `closed` terms. */
export type LawProver = (
  equation: Term,
  closed: readonly Term[],
  premises?: readonly Clause[],
) => Clause | undefined;

/** Normal forms are found under binders too. Their proofs are about a witness for each variable. */
class Scope {
  readonly proofs = new Map<Term, Clause>();
  private readonly images = new Map<Term, Term>();

  constructor(
    private readonly terms: Terms,
    readonly witnesses: readonly Term[],
  ) {}

  readonly at = (root: Term): Term => {
    if (root.reach === 0) return root;
    const { terms, images } = this;
    const imageOf = (term: Term): Term =>
      binds(term) || term.op === Op.Bound
        ? instantiate(terms, term, this.witnesses)
        : terms.make(term.head, term.args.map(this.at));
    bottomUp(
      root,
      (term) => term.reach === 0 || images.has(term),
      (term) => images.set(term, imageOf(term)),
      (term) => (binds(term) ? [] : term.args),
    );
    return images.get(root) as Term;
  };
}

export class Rewriter {
  private readonly terms: Terms;
  private readonly normals = new Map<Term, Term>();
  private readonly links = new Map<Term, Link | undefined>();
  private readonly outermost: Scope;
  private readonly propagation: Propagation;

  /** `solved` gives constants a term each, with no cycle, and a clause from which it follows that the two are equal. */
  constructor(
    private readonly axioms: Axioms,
    private readonly proveLaw: LawProver,
    private readonly solved: ReadonlyMap<Term, readonly [Term, Clause]> = new Map(),
  ) {
    this.terms = axioms.terms;
    this.outermost = new Scope(this.terms, []);
    this.propagation = new Propagation(this.terms.budget);
    for (const [constant, [next, clause]] of solved)
      this.links.set(constant, {
        next,
        clauses: () => [proveLaw(this.terms.equal(constant, next), [next], [clause])],
      });
  }

  /** One that also replaces each atom whose value follows from the normal forms of some unit clauses. */
  assuming(units: readonly Clause[]): Rewriter {
    const { terms, axioms } = this;
    const propagation = new Propagation(terms.budget).deny([]);
    for (const unit of units) {
      const atom = atomOf(terms, unit.literals[0]);
      const normal = this.normal(atom);
      const ties = [this.proof(atom), axioms.equivalent(atom, normal), axioms.equivalent(normal, atom)];
      propagation.add([unit, ...ties, ...axioms.definitionOf(atomOf(terms, literalOf(normal)))]);
    }
    const other = new Rewriter(axioms, this.proveLaw, this.solved);
    for (const unit of propagation.units()) {
      const atom = atomOf(terms, unit.literals[0]);
      if (atom.op === Op.Or || this.normals.get(atom) !== atom) continue;
      const next = isPositive(unit.literals[0]) ? terms.not(terms.false) : terms.false;
      other.links.set(atom, { next, clauses: () => [unit, ...axioms.definitionOf(terms.false)] });
    }
    return other;
  }

  normal(root: Term): Term {
    const { normals, links } = this;
    const visit = (term: Term): void => {
      const link = links.get(term);
      normals.set(term, link ? (normals.get(link.next) as Term) : term);
    };
    if (!normals.has(root))
      bottomUp(
        root,
        (term) => normals.has(term),
        visit,
        (term) => this.needs(term),
      );
    return normals.get(root) as Term;
  }

  /** That a term equals its normal form. Nothing is worked out before the clause is written. */
  proof(term: Term, within = this.outermost): Clause {
    const scope = term.reach === 0 ? this.outermost : within;
    let clause = scope.proofs.get(term);
    if (clause) return clause;
    const [from, normal] = [scope.at(term), scope.at(this.normal(term))];
    const goal = [literalOf(this.terms.equal(from, normal))];
    clause =
      from === normal
        ? this.axioms.transitivity([from])
        : new Clause(goal, () => this.derivation(term, scope));
    scope.proofs.set(term, clause);
    return clause;
  }

  private derivation(term: Term, scope: Scope): Derivation {
    const link = this.links.get(term) as Link;
    const [from, next, normal] = [term, link.next, this.normal(term)].map(scope.at);
    const first = this.propagation.equate(
      this.axioms,
      from,
      next,
      link.clauses(scope).filter((clause) => clause !== undefined),
    );
    if (!first) throw new Failure("undecided", "a rewriting step could not be proved", { code: "internal" });
    if (next === normal) return { kind: "propagation", hints: [first] };
    return {
      kind: "propagation",
      hints: [first, this.proof(link.next, scope), this.axioms.transitivity([from, next, normal])],
    };
  }

  /** The terms whose normal forms come first. Once its parts have theirs, that is the term that it is rewritten to. */
  private needs(term: Term): readonly Term[] {
    const { normals, links } = this;
    this.terms.budget.tick(4);
    if (!links.has(term)) {
      const isJunction = term.op === Op.And || term.op === Op.Or;
      const disjuncts = isJunction ? this.disjunctsOf(term) : undefined;
      const parts = disjuncts?.leaves ?? (term.op === Op.Witness ? [] : term.args);
      if (parts.some((part) => !normals.has(part))) return parts;
      if (disjuncts) links.set(term, this.junction(term, disjuncts));
      else
        links.set(
          term,
          parts.some((part) => normals.get(part) !== part) ? this.inParts(term) : this.atTop(term),
        );
    }
    const link = links.get(term);
    return link ? [link.next] : [];
  }

  /** Of an `or`, or of the negation of an `and`, through all that are nested in it or in the normal forms known so far. */
  private disjunctsOf(root: Term): Disjuncts {
    const { terms } = this;
    const found: Disjuncts = { opened: [], leaves: [], literals: [] };
    const met = new Set([2 * root.id + Number(root.op === Op.And)]);
    for (const literal of met) {
      const atom = atomOf(terms, literal);
      const sign = literal & 1;
      if (atom.op === (isPositive(literal) ? Op.Or : Op.And)) {
        found.opened.push(atom);
        for (const arg of atom.args) met.add(literalOf(arg) ^ sign);
        continue;
      }
      const normal = this.normals.get(atom);
      if (normal === atom) found.literals.push(literal);
      else found.leaves.push(atom);
      if (normal) met.add(literalOf(normal) ^ sign);
    }
    terms.budget.tick(met.size);
    return found;
  }

  private junction(term: Term, { opened, leaves, literals }: Disjuncts): Link | undefined {
    const { terms, axioms } = this;
    literals.sort((a, b) => a - b);
    const truth = terms.not(terms.false);
    const isTrue = literals.some(
      (literal, i) => literal === literalOf(truth) || literals[i + 1] === negate(literal),
    );
    const parts = literals.map((literal) => formulaOf(terms, literal));
    const whole = isTrue ? truth : parts.length === 1 ? parts[0] : terms.or(parts);
    const next = term.op === Op.Or ? whole : terms.denied(whole);
    if (next === term) return undefined;
    const defined = [...opened, terms.false, ...(isTrue || parts.length === 1 ? [] : [whole])];
    const tie = (leaf: Term, scope: Scope): Clause[] => {
      const [a, b] = [scope.at(leaf), scope.at(this.normal(leaf))];
      return [this.proof(leaf, scope), axioms.equivalent(a, b), axioms.equivalent(b, a)];
    };
    return {
      next,
      clauses: (scope) => [
        ...leaves.flatMap((leaf) => tie(leaf, scope)),
        ...defined.flatMap((part) => axioms.definitionOf(scope.at(part))),
      ],
    };
  }

  private inParts(term: Term): Link {
    const { terms, axioms } = this;
    const { head, args } = term;
    const normals = args.map((arg) => this.normal(arg));
    const next = terms.make(head, normals);
    const clauses = (scope: Scope): Clause[] => {
      const { at } = scope;
      if (!binds(term)) {
        const changed = args.filter((arg, i) => arg !== normals[i]).map((arg) => this.proof(arg, scope));
        return [...changed, axioms.congruence(at(term), args.map(at), normals.map(at))];
      }
      const rule = axioms.binderCongruence(at(term), at(next));
      const always = atomOf(terms, rule.literals[0]);
      const inner = new Scope(terms, [...scope.witnesses, terms.witness(always)]);
      return [this.proof(args[0], inner), axioms.skolemization(always), rule];
    };
    return { next, clauses };
  }

  private atTop(term: Term): Link | undefined {
    const { terms } = this;
    const { op, args } = term;
    if (op === Op.Not)
      return args[0].op === Op.Not ? { next: args[0].args[0], clauses: () => [] } : undefined;
    if ((op === Op.Add || op === Op.Multiply) && !isLeaf(term)) return this.sum(term);
    const law = lawFor(terms, term);
    if (!law) return op === Op.Le ? this.inequality(term) : undefined;
    const [next, ...closed] = law;
    return { next, clauses: ({ at }) => [this.proveLaw(terms.equal(at(term), at(next)), closed.map(at))] };
  }

  private sum(term: Term): Link | undefined {
    const { terms, axioms } = this;
    const next = termOf(terms, difference(term, terms.numeral(0n)));
    const atMost = (a: Term, b: Term): Clause => axioms.farkas([literalOf(terms.le(a, b))], [ONE]);
    return next === term
      ? undefined
      : { next, clauses: ({ at }) => [atMost(at(term), at(next)), atMost(at(next), at(term))] };
  }

  private inequality(term: Term): Link | undefined {
    const { terms, axioms } = this;
    const form = difference(term.args[0], term.args[1]);
    if (form.parts.size === 0) {
      const holds = form.constant.sign <= 0;
      return {
        next: holds ? terms.not(terms.false) : terms.false,
        clauses: ({ at }) => [
          axioms.farkas([literalOf(at(term)) ^ Number(!holds)], [ONE]),
          ...axioms.definitionOf(terms.false),
        ],
      };
    }
    const scale = scaleOf(form);
    const parts = new Map([...form.parts].map(([leaf, weight]) => [leaf, weight.over(scale)]));
    const [sum, limit] = [termOf(terms, { parts, constant: ZERO }), form.constant.negated().over(scale)];
    let next: Term;
    if (scale.sign > 0) next = terms.le(sum, terms.numeral(isIntegral(form) ? limit.floor() : limit));
    else if (!isIntegral(form)) next = terms.le(terms.numeral(limit), sum);
    else next = terms.not(terms.le(sum, terms.numeral(MINUS_ONE.minus(limit.negated().floor()))));
    const clauses = ({ at }: Scope): Clause[] =>
      [0, 1].map((sign) =>
        axioms.farkas([literalOf(at(term)) ^ sign, literalOf(at(next)) ^ sign ^ 1], [ONE, scale.abs()]),
      );
    return next === term ? undefined : { next, clauses };
  }
}

interface Disjuncts {
  /** The junctions that were taken apart. */
  readonly opened: Term[];
  /** The atoms that are not normal, or not yet known to be. */
  readonly leaves: Term[];
  readonly literals: Literal[];
}
