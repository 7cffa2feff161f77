// Products of two unknowns. The search takes each for a variable, and these lemmas give it the laws of a ring.
import type { Rational } from "../../../base/rational.js";
import { Op, type Term } from "../terms/term.js";
import type { Context } from "./context.js";
import { isLeaf } from "./linear.js";

/** Reordering a product of many factors has no end in practice. */
const MOST_PRODUCTS = 400;

export class Products {
  private readonly all: Term[] = [];
  private rearranged = 0;

  constructor(private readonly context: Context) {}

  addTerm(term: Term): void {
    if (term.op === Op.Multiply && isLeaf(term)) this.all.push(term);
  }

  /** Says of each product that is new what else it equals. That makes further products, for the next call. */
  rearrange(): void {
    const { axioms } = this.context;
    for (const end = Math.min(this.all.length, MOST_PRODUCTS); this.rearranged < end;) {
      const [a, b] = this.all[this.rearranged++].args;
      this.context.learn(axioms.commutes(a, b));
      if (b.op === Op.Add) this.context.learn(axioms.distributes(a, b));
      if (a.op === Op.Multiply) this.context.learn(axioms.associates(a.args[0], a.args[1], b));
      if (b.op === Op.Multiply) this.context.learn(axioms.associates(a, b.args[0], b.args[1]));
    }
  }

  /** Where a product has the wrong value: at its first factor's present value, it is linear. */
  correct(valueOf: (term: Term) => Rational): void {
    const { terms, axioms } = this.context;
    for (const product of this.all.slice()) {
      const [a, b] = product.args;
      if (valueOf(a).times(valueOf(b)).compare(valueOf(product)) === 0) continue;
      this.context.learn(axioms.congruence(product, [a, b], [terms.numeral(valueOf(a)), b]));
      this.context.learn(axioms.congruence(product, [a, b], [a, terms.numeral(valueOf(b))]));
    }
  }
}
