// Quantifiers. One that is false fails at its witness. One that is true is instantiated, in rounds, with the witnesses
// and with the terms that match parts of its body. That is enough for the single steps of a proof, and for little more.
import { Multimap } from "../../../base/multimap.js";
import { Instances } from "./instances.js";
import { instantiate } from "../terms/substitution.js";
import { type Head, Op, type Term } from "../terms/term.js";
import type { Classes } from "./classes.js";
import type { Context } from "./context.js";

const MOST_ROUNDS = 12;
const MOST_ROUNDS_BY_NAME = 200;
const INSTANCES_IN_A_ROUND = 40;

/** The formula that a witness is against, and what its variable is called. */
interface Origin {
  readonly formula: Term;
  readonly name: string | undefined;
}

export class Quantifiers {
  readonly all: Term[] = [];
  /** The witnesses against each run of quantifiers, in order. */
  private readonly witnesses: Term[][] = [];
  private readonly origins = new Map<Term, Origin>();
  private readonly guessers = new Map<Term, Instances>();
  private readonly refuted = new Set<Term>();
  private readonly instantiated = new Set<string>();
  private rounds = 0;
  private roundsByName = 0;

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
        this.origins.set(terms.witness(formula), { formula: first, name: formula.variable });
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
    const supply = { classes, byHead, all, runs };
    const guessers = formulas.map((formula) => {
      const guesser = this.guessers.get(formula) ?? new Instances(context, formula, supply);
      this.guessers.set(formula, guesser);
      guesser.supply = supply;
      return guesser;
    });
    const addEach = (guesses: (guesser: Instances) => Iterable<Term[]>): boolean =>
      guessers.filter((guesser, i) => this.add(formulas[i], guesses(guesser))).length > 0;
    const namesakes = this.namesakes();
    if (this.roundsByName++ < MOST_ROUNDS_BY_NAME && addEach((guesser) => guesser.byName(namesakes))) return;
    while (++this.rounds <= MOST_ROUNDS) if (addEach((guesser) => guesser.guesses(this.rounds))) return;
  }

  /** For each run of witnesses against a false formula: those by name, and the latest others for the names that it lacks. */
  private namesakes(): Map<string | undefined, Term>[] {
    const originOf = (witness: Term): Origin => this.origins.get(witness) as Origin;
    const runs = this.witnesses
      .filter(([first]) => this.context.truthOf(originOf(first).formula) === false)
      .map((run) => run.map((witness) => [originOf(witness).name, witness] as const));
    const all = runs.flat();
    this.context.budget.tick(all.length * runs.length);
    return runs.reverse().map((run) => new Map([...all, ...run]));
  }

  /** Whether any of the instances is new. */
  private add(formula: Term, guesses: Iterable<Term[]>): boolean {
    const { context } = this;
    let made = 0;
    for (const values of guesses) {
      const key = [formula, ...values].map(({ id }) => id).join();
      context.budget.tick(values.length);
      if (this.instantiated.size === this.instantiated.add(key).size) continue;
      context.learn(context.axioms.instantiation(formula, values));
      if (++made === INSTANCES_IN_A_ROUND) break;
    }
    return made > 0;
  }
}
