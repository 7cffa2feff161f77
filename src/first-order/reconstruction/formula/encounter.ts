// What the entailment search remembers of two formulas that it has tried against each other.
import {
  type Fact,
  type Hypothesis,
  operand,
  type Tableau,
  type Ledger,
} from "../../../fpc/tableau/index.js";
import { chain, instantiate, type Nnf } from "../../../logic/nnf.js";
import { substituteAll, type Term, variable, variablesOf } from "../../../logic/term.js";
import type { Bindings } from "./bindings.js";
import { type Claim, lemmaOver, type Refutation } from "./refutation.js";
import { freeIn } from "./rewrite.js";
import { extend } from "./syntax.js";

interface Memory {
  /** The largest allowance that was not enough, by situation. */
  readonly failures: Map<string, number>;
  /** Each holds where the formulas' free variables are an instance of `terms`. */
  readonly lemmas: {
    readonly fact: Fact;
    readonly variables: readonly string[];
    readonly terms: readonly Term[];
  }[];
  successes: number;
}

/** The two claims, with their unknowns and parameters as plain variables. */
interface Generalization {
  readonly variables: readonly string[];
  readonly formulas: readonly Nnf[];
}

export class Encounters {
  private readonly memories = new Map<Nnf, Map<Nnf, Memory>>();

  constructor(
    readonly ledger: Ledger,
    readonly bindings: Bindings,
    readonly made: Fact[],
  ) {}

  of(on: Claim, against: Claim): Encounter {
    const row = this.memories.get(on.formula) ?? new Map<Nnf, Memory>();
    const memory = row.get(against.formula) ?? { failures: new Map(), lemmas: [], successes: 0 };
    this.memories.set(on.formula, row.set(against.formula, memory));
    return new Encounter(on, against, memory, this);
  }
}

export class Encounter {
  constructor(
    readonly on: Claim,
    readonly against: Claim,
    private readonly memory: Memory,
    private readonly context: Encounters,
  ) {}

  *byLemmas(): Generator<Refutation> {
    const { bindings } = this.context;
    for (const { fact, variables, terms: general } of [...this.memory.lemmas]) {
      const { mark } = bindings;
      const terms = variables.map(() => bindings.unknown());
      if (bindings.unifyAll(substituteAll(general, extend(new Map(), variables, terms)), this.values()))
        yield { rule: "lemma", on: this.on, against: this.against, lemma: fact, terms };
      bindings.undo(mark);
    }
  }

  failedWithin(allowance: number): boolean {
    return this.memory.failures.size > 0 && (this.memory.failures.get(this.situation()) ?? -1) >= allowance;
  }

  noteFailure(allowance: number): void {
    this.memory.failures.set(this.situation(), allowance);
  }

  /** Gives the count of successes so far. */
  noteSuccess(): number {
    return ++this.memory.successes;
  }

  generalization(): Generalization {
    const formulas = [this.on, this.against].map((claim) =>
      instantiate(claim.formula, extend(new Map(), [...freeIn(claim.formula)], this.valuesIn(claim))),
    );
    return { variables: [...variablesOf(this.values())], formulas };
  }

  /** Proves as a lemma that the claims exclude each other, whatever their unknowns and parameters stand for. */
  keep(
    refute: (general: Generalization, hypotheses: Hypothesis[], terms: readonly Term[]) => Tableau,
  ): Refutation {
    const general = this.generalization();
    const { variables, formulas } = general;
    const fact = lemmaOver(this.context.ledger, variables, chain("and", formulas), (both, terms) =>
      refute(general, [operand(both, 0), operand(both, 1)], terms),
    );
    this.context.made.push(fact);
    this.memory.lemmas.push({ fact, variables, terms: this.values() });
    return { rule: "lemma", on: this.on, against: this.against, lemma: fact, terms: variables.map(variable) };
  }

  /** The values up to renaming, with what each unknown may stand for. */
  private situation(): string {
    const values = this.values();
    const names = [...variablesOf(values)];
    const renamed = names.map((name, i) =>
      variable(`${i}:${names.map((other) => Number(this.context.bindings.sees(name, other))).join("")}`),
    );
    return JSON.stringify(substituteAll(values, extend(new Map(), names, renamed)));
  }

  private values(): Term[] {
    return [...this.valuesIn(this.on), ...this.valuesIn(this.against)];
  }

  private valuesIn({ formula, scope }: Claim): Term[] {
    return [...freeIn(formula)].map((name) => this.context.bindings.resolve(scope.get(name) as Term));
  }
}
