// Brings products to a normal form modulo associativity and commutativity. Factors get numbers, and a product becomes a
// binary trie of those numbers. Its depth is logarithmic, so n factors take about n log n instances of the laws.
import type { Budget } from "../../../../base/budget.js";
import type { Instance } from "../clause.js";
import { type Head, isVariable, type Term } from "../terms.js";

/** The instance of a law at these operands. */
export type Law = (...operands: Term[]) => Instance;

export interface Laws {
  /** `x · y = y · x` */
  readonly commute: Law;
  /** `(x · y) · z = x · (y · z)` */
  readonly associate: Law | undefined;
}

export interface Reduct {
  readonly term: Term;
  readonly by: Instance;
}

/** The numbers of a normal product's factors: from `first`, below `first + width`. The width is a power of two. */
interface Range {
  readonly first: number;
  readonly width: number;
}

const WORK_PER_PRODUCT = 10;

export class Sorter {
  /** With congruence, they make each term equal to its normal form. */
  readonly used: Instance[] = [];
  private readonly normalForms = new Map<Term, Term>();
  private readonly numbers = new Map<Term, number>();
  private readonly ranges = new Map<Term, Range>();

  constructor(
    private readonly laws: ReadonlyMap<Head, Laws>,
    private readonly budget: Budget,
    /** Rewrites a term at its root by other equations, each time to a smaller one. */
    private readonly reduce: (term: Term) => Reduct | undefined = () => undefined,
  ) {}

  normalize(term: Term): Term {
    if (isVariable(term)) return term;
    let normal = this.normalForms.get(term);
    if (normal === undefined) {
      this.budget.tick();
      const args = term.args.map((arg) => this.normalize(arg));
      normal =
        this.reduced(term.head, args) ??
        (this.laws.has(term.head) ? this.multiply(term.head, args[0], args[1]) : term.head.apply(args));
      this.normalForms.set(term, normal);
    }
    return normal;
  }

  /** The normal form after a rewrite at the root, with the operands of a product either way round. */
  private reduced(head: Head, args: readonly Term[]): Term | undefined {
    const laws = this.laws.get(head);
    let reduct = this.reduce(head.apply(args));
    if (!reduct && laws) {
      reduct = this.reduce(head.apply(args.toReversed()));
      if (reduct) this.used.push(laws.commute(...args));
    }
    if (reduct) this.used.push(reduct.by);
    return reduct && this.normalize(reduct.term);
  }

  /** The normal form of the product of two normal forms. */
  private multiply(head: Head, a: Term, b: Term): Term {
    const { commute, associate } = this.laws.get(head) as Laws;
    this.budget.tick(WORK_PER_PRODUCT);
    const commuted = (): Term => {
      this.used.push(commute(a, b));
      return this.multiply(head, b, a);
    };
    if (associate === undefined) return a.id <= b.id ? head.apply([a, b]) : commuted();
    const [ofA, ofB] = [this.rangeOf(head, a), this.rangeOf(head, b)];
    if (!holds(ofA, ofB) && !holds(ofB, ofA))
      return ofA.first < ofB.first ? this.join(head, a, b) : commuted();
    if (ofA.width < ofB.width || (ofB.width === 1 && ofA.width === 1 && a.size > b.size)) return commuted();
    // Copies of one factor are bracketed to the right.
    if (a.head !== head) return this.join(head, a, b);
    const [low, high] = a.args;
    this.used.push(associate(low, high, b));
    if (ofA.width === 1 || ofB.first >= ofA.first + ofA.width / 2)
      return this.join(head, low, this.multiply(head, high, b));
    if (ofB.width < ofA.width) {
      this.used.push(commute(high, b), associate(low, b, high));
      return this.join(head, this.multiply(head, low, b), high);
    }
    const [otherLow, otherHigh] = b.args;
    this.used.push(
      associate(high, otherLow, otherHigh),
      commute(high, otherLow),
      associate(otherLow, high, otherHigh),
      associate(low, otherLow, head.apply([high, otherHigh])),
    );
    return this.join(head, this.multiply(head, low, otherLow), this.multiply(head, high, otherHigh));
  }

  private join(head: Head, low: Term, high: Term): Term {
    const product = head.apply([low, high]);
    const [{ first: least }, { first: other }] = [this.rangeOf(head, low), this.rangeOf(head, high)];
    const width = 2 ** (32 - Math.clz32(least ^ other));
    this.ranges.set(product, { first: least - (least % width), width });
    return product;
  }

  private rangeOf(head: Head, normal: Term): Range {
    if (normal.head === head) return this.ranges.get(normal) as Range;
    if (!this.numbers.has(normal)) this.numbers.set(normal, this.numbers.size);
    return { first: this.numbers.get(normal) as number, width: 1 };
  }
}

function holds(outer: Range, inner: Range): boolean {
  return outer.first <= inner.first && inner.first + inner.width <= outer.first + outer.width;
}
