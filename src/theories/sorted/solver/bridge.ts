// Shows two terms equal by their normal forms. Where those differ, it goes down into both, and searches only at the
// places that differ. So a law that the rewriter lacks costs one small search.
import type { Axioms } from "../certificate/axioms.js";
import type { Clause } from "../certificate/clause.js";
import { binds, BOOL, bottomUp, isWithin, Op, type Term } from "../terms/term.js";
import { bodiesOf } from "./descent.js";
import { Propagation } from "./propagation.js";
import type { Rewriter } from "./rewriter.js";

/** It recurses, so below this depth it leaves the rest to the search. */
const DEEPEST = 600;

/** It may use the `lemmas`, and need not look into the `closed` terms. */
export type PartProver = (
  equation: Term,
  lemmas: readonly Clause[],
  closed: readonly Term[],
) => Clause | undefined;

export class Bridge {
  private readonly tried = new Map<Term, Clause | undefined>();
  private readonly symbolSets = new Map<Term, bigint>();
  private readonly propagation: Propagation;
  private depth = 0;

  constructor(
    private readonly axioms: Axioms,
    private readonly rewriter: Rewriter,
    private readonly provePart?: PartProver,
  ) {
    this.propagation = new Propagation(axioms.terms.budget);
  }

  equate(a: Term, b: Term): Clause | undefined {
    const { axioms, rewriter } = this;
    if (a === b) return axioms.transitivity([a]);
    const [left, right] = [rewriter.normal(a), rewriter.normal(b)];
    const middle = left === right ? undefined : this.provePart && this.between(left, right);
    if (left !== right && !middle) return undefined;
    const chain = [a, left, right, b].filter((term, i, all) => term !== all[i - 1]);
    const links = [rewriter.proof(a), rewriter.proof(b), ...(middle ? [middle] : [])];
    return this.propagation.equate(
      axioms,
      a,
      b,
      chain.length > 2 ? [...links, axioms.transitivity(chain)] : links,
    );
  }

  /** Of two normal terms. */
  private between(a: Term, b: Term): Clause | undefined {
    if (!isWithin(a.sort, b.sort) && !isWithin(b.sort, a.sort)) return undefined;
    const equation = this.axioms.terms.equal(a, b);
    if (this.tried.has(equation)) return this.tried.get(equation);
    const lemmas: Clause[] = [];
    const byParts = ++this.depth < DEEPEST && a.head === b.head ? this.byParts(a, b, lemmas) : undefined;
    this.depth--;
    const isTried = a.op === Op.Not && b.op === Op.Not;
    const found = byParts ?? (isTried ? undefined : this.provePart?.(equation, lemmas, this.shared(a, b)));
    this.tried.set(equation, found);
    return found;
  }

  /** It adds to `lemmas` what it shows of the parts. */
  private byParts(a: Term, b: Term, lemmas: Clause[]): Clause | undefined {
    const { axioms } = this;
    const show = (left: Term, right: Term): boolean => {
      const clause = left === right ? undefined : this.between(left, right);
      if (clause) lemmas.push(clause);
      return left === right || clause !== undefined;
    };
    const conclude = (...more: Clause[]): Clause | undefined =>
      this.propagation.equate(axioms, a, b, [...lemmas, ...more]);
    if (binds(a)) {
      const { rule, always, left, right } = bodiesOf(axioms, a, b);
      const bodies = this.equate(left, right);
      return bodies && conclude(bodies, axioms.skolemization(always), rule);
    }
    if (a.op === Op.Or) {
      const shown = this.pairs(a.args, b.args).filter(([left, right]) => show(left, right));
      const ties = shown.flatMap(([left, right]) => [
        axioms.equivalent(left, right),
        axioms.equivalent(right, left),
      ]);
      return conclude(...ties, ...axioms.definitionOf(a), ...axioms.definitionOf(b));
    }
    if (a.args.length !== b.args.length) return undefined;
    if (a.op === Op.Le && !a.args.some((side, i) => side === b.args[i])) return undefined;
    const isUnordered = a.op === Op.Equal || a.op === Op.Add;
    const pairs = isUnordered ? new Map(this.pairs(a.args, b.args)) : undefined;
    const others = a.args.map((arg, i) => (pairs ? (pairs.get(arg) ?? arg) : b.args[i]));
    if (!a.args.every((arg, i) => show(arg, others[i]))) return undefined;
    const rule = axioms.congruence(a, a.args, others);
    const image = axioms.terms.make(a.head, others);
    if (image === b) return conclude(rule);
    const sorted = this.rewriter.normal(image) === b ? this.rewriter.proof(image) : undefined;
    return sorted && conclude(rule, sorted, axioms.transitivity([a, image, b]));
  }

  /** Gives each term that only the first list has the likest one that only the second has. */
  private pairs(first: readonly Term[], second: readonly Term[]): [Term, Term][] {
    const [left, right] = [new Set(first), new Set(second)];
    for (const term of first) if (right.delete(term)) left.delete(term);
    const pairs: [Term, Term][] = [];
    const isOnly = left.size === 1 && right.size === 1;
    for (const agree of [
      (a: Term, b: Term): boolean => a.head === b.head && this.symbolsOf(a) === this.symbolsOf(b),
      (a: Term, b: Term): boolean => isOnly || this.symbolsOf(a) === this.symbolsOf(b),
      (a: Term, b: Term): boolean => left.size === right.size && a.head === b.head,
    ])
      for (const a of left) {
        this.axioms.terms.budget.tick(right.size);
        const likes = [...right].filter((other) => agree(a, other));
        const b = likes.find((other) => other.args.length === a.args.length) ?? likes.at(0);
        if (b && left.delete(a) && right.delete(b)) pairs.push([a, b]);
      }
    return pairs;
  }

  /** A bit for each declared function in it. */
  private symbolsOf(root: Term): bigint {
    const { symbolSets } = this;
    const own = ({ op, head }: Term): bigint => (op === Op.Call ? 1n << BigInt(head.id % 509) : 0n);
    const visit = (term: Term): unknown =>
      symbolSets.set(
        term,
        term.args.reduce((all, arg) => all | (symbolSets.get(arg) as bigint), own(term)),
      );
    bottomUp(root, (term) => symbolSets.has(term), visit);
    return symbolSets.get(root) as bigint;
  }

  /** The compound parts near the top that both terms have. */
  private shared(a: Term, b: Term): Term[] {
    const [left, right] = [a, b].map((root) => {
      const parts = new Set([root]);
      for (const part of parts)
        if (parts.size < 2000 && !binds(part)) for (const arg of part.args) parts.add(arg);
      return parts;
    });
    const isCompound = ({ op, sort }: Term): boolean =>
      op === Op.Ite || (sort === BOOL && (op === Op.Or || op === Op.Every));
    return [...left].filter((part) => right.has(part) && isCompound(part));
  }
}
