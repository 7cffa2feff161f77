// Arrays: instances of their axioms, each made once a read could need it.
import { Multimap } from "../../../base/multimap.js";
import { Op, type Term } from "../terms/term.js";
import type { Classes } from "./classes.js";
import type { Context } from "./context.js";

export class Arrays {
  readonly reads: Term[] = [];
  /** Writes, and constant arrays. */
  readonly built: Term[] = [];
  private readonly done = new Set<Term>();

  constructor(private readonly context: Context) {}

  addTerm(term: Term): void {
    if (term.op === Op.Select) this.reads.push(term);
    if (term.op === Op.Store || term.op === Op.Fill) this.built.push(term);
  }

  /** A read passes through each write that is equal to its array, or that writes to one that is. */
  carryReads(classes: Classes): void {
    const { terms, axioms, budget } = this.context;
    const around = new Multimap<number, Term>();
    for (const array of this.built)
      for (const end of array.op === Op.Store ? [array, array.args[0]] : [array])
        around.add(classes.classOf(end), array);
    // The list grows as reads are made, and so one call carries each all the way.
    for (const read of this.reads) {
      const [from, index] = read.args;
      for (const array of around.get(classes.classOf(from))) {
        budget.tick(2);
        if (this.isNew(terms.select(array, index)) && array.args[1] !== index)
          this.context.learn(axioms.readAt(array, index));
      }
    }
  }

  /** Arrays that differ do so at some index. */
  tellApart(equation: Term): void {
    const [a, b] = equation.args;
    if (a.sort.kind === "array" && this.isNew(equation))
      this.context.learn(this.context.axioms.extensionality(a, b));
  }

  private isNew(term: Term): boolean {
    return this.done.size < this.done.add(term).size;
  }
}
