// Quantifiers. One that is false fails at its witness. One that is true is instantiated, in rounds, with the witnesses
// and with the terms that match parts of its body. That is enough for the single steps of a proof, and for little more.
import { Multimap } from "../../../base/multimap.js";
import { Instances } from "./instances.js";
import { instantiate } from "../terms/substitution.js";
import { type Head, Op, type Term } from "../terms/term.js";
import type { Classes } from "./classes.js";
import type { Context } from "./context.js";

const MOST_ROUNDS = 12;
const INSTANCES_IN_A_ROUND = 40;

export class Quantifiers {
  readonly all: Term[] = [];
  /** The witnesses against each run of quantifiers, in order. */
  private readonly witnesses: Term[][] = [];
  private readonly refuted = new Set<Term>();
  private readonly instantiated = new Set<string>();
  private rounds = 0;

  /** `hinted` are terms that the proof suggests. */
  constructor(
    private readonly context: Context,
    private readonly hinted: readonly Term[],
  ) {}

  skolemize(): void {
    const { terms, axioms } = this.context;
    for (const first of this.all.filter((formula) => this.context.truthOf(formula) === false)) {
      const run: Term[] = [];
      for (let formula = first; formula.op === Op.Every && !this.refuted.has(formula);) {
        this.refuted.add(formula);
        this.context.learn(axioms.skolemization(formula));
        run.push(terms.witness(formula));
        formula = instantiate(terms, formula.args[0], run.slice(-1));
      }
      if (run.length > 0) this.witnesses.push(run);
    }
  }

  /** `ground` are all the terms and atoms of the search. */
  instantiate(classes: Classes, ground: Iterable<Term>): void {
    const { context } = this;
    const formulas = this.all.filter((formula) => context.truthOf(formula));
    if (formulas.length === 0) return;
    const byHead = new Multimap<Head, Term>();
    const all = [...new Set(ground)];
    for (const term of all) byHead.add(term.head, term);
    const runs = this.hinted.length > 0 ? [this.hinted, ...this.witnesses] : this.witnesses;
    for (let made = 0; made === 0 && ++this.rounds <= MOST_ROUNDS;)
      for (const formula of formulas) {
        let left = INSTANCES_IN_A_ROUND;
        for (const values of new Instances(context, formula, { classes, byHead, all, runs }).guesses(
          this.rounds,
        )) {
          const key = [formula, ...values].map(({ id }) => id).join();
          context.budget.tick(values.length);
          if (this.instantiated.size === this.instantiated.add(key).size) continue;
          context.learn(context.axioms.instantiation(formula, values));
          made++;
          if (--left === 0) break;
        }
      }
  }
}
