// The values that a complete assignment gives the terms. They are a model once each function is a function of them.
import { Multimap } from "../../../base/multimap.js";
import type { Rational } from "../../../base/rational.js";
import { literalOf } from "../certificate/clause.js";
import { BY_ZERO, Model } from "../model/model.js";
import { ArrayValue, keyOf, someValue, type Value } from "../model/value.js";
import { type ArraySort, BOOL, isNumeric, Op, type Term } from "../terms/term.js";
import type { Arrays } from "./arrays.js";
import { argumentsOf, type Classes } from "./classes.js";
import type { Context } from "./context.js";
import { isLeaf } from "./linear.js";

export class Candidate {
  private readonly arrayValues = new Map<number, ArrayValue>();
  private readonly reads = new Multimap<number, Term>();
  /** By class: the content of a constant array from which writes lead to it, or to which they lead. */
  private readonly backgrounds = new Map<number, Term>();

  constructor(
    private readonly context: Context,
    private readonly all: readonly Term[],
    private readonly classes: Classes,
    private readonly numberOf: (term: Term) => Rational,
    arrays: Arrays,
  ) {
    for (const read of arrays.reads) this.reads.add(classes.classOf(read.args[0]), read);
    const neighbours = new Multimap<number, number>();
    for (const array of arrays.built) {
      const [own, inner] = [array, array.args[0]].map((term) => classes.classOf(term));
      if (array.op === Op.Fill) this.backgrounds.set(own, array.args[0]);
      else
        for (const [from, to] of [
          [own, inner],
          [inner, own],
        ])
          neighbours.add(from, to);
    }
    for (const [from, content] of this.backgrounds)
      for (const to of neighbours.get(from)) if (!this.backgrounds.has(to)) this.backgrounds.set(to, content);
  }

  /** Learns that two applications are equal, wherever their arguments have equal values and they do not. */
  enforceCongruence(): void {
    const { context, classes } = this;
    const first = new Map<string, Term>();
    for (const term of this.all) {
      const args = argumentsOf(term);
      if (args.length === 0 || !isLeaf(term) || term.op === Op.Store || term.op === Op.Fill) continue;
      context.budget.tick(4 * args.length);
      // An array's value is made of its reads, so it cannot judge those.
      const keys = args.map((arg, i) =>
        term.op === Op.Select && i === 0 ? classes.classOf(arg) : keyOf(this.valueOf(arg)),
      );
      const key = `${term.head.id} ${keys.join(" ")}`;
      const other = first.get(key) ?? term;
      first.set(key, other);
      if (keyOf(this.valueOf(other)) === keyOf(this.valueOf(term))) continue;
      context.learn(context.axioms.congruence(term, args, other.args));
      args.forEach(
        (arg, i) =>
          arg !== other.args[i] && context.split(literalOf(context.terms.equal(arg, other.args[i]))),
      );
    }
  }

  model(): Model {
    const model = new Model();
    for (const term of this.all) {
      const byZero = BY_ZERO[term.op];
      if (term.op === Op.Call)
        model.set(
          term.head,
          term.args.map((arg) => this.valueOf(arg)),
          this.valueOf(term),
        );
      else if (byZero && this.numberOf(term.args[1]).sign === 0)
        model.set(byZero, [this.valueOf(term.args[0])], this.valueOf(term));
    }
    return model;
  }

  private valueOf(term: Term): Value {
    const { sort } = term;
    if (sort === BOOL) return this.context.truthOf(term) ?? false;
    if (isNumeric(sort)) return this.numberOf(term);
    const number = this.classes.classOf(term);
    return sort.kind === "array" ? this.arrayOf(number, sort) : { sort, number };
  }

  private arrayOf(number: number, sort: ArraySort): ArrayValue {
    let value = this.arrayValues.get(number);
    if (value) return value;
    const background = this.backgrounds.get(number);
    const cells = this.reads
      .get(number)
      .map((read) => [this.valueOf(read.args[1]), this.valueOf(read)] as const);
    this.arrayValues.set(
      number,
      (value = new ArrayValue(sort, background ? this.valueOf(background) : someValue(sort.element), cells)),
    );
    return value;
  }
}
