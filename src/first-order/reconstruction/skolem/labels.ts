// Finds out which Skolem term a prover put for each existential variable. Each piece of its result may lie over the
// parent in several ways, and one must be picked for each so that they all agree: a constraint problem.
import type { Budget } from "../../../base/budget.js";
import { freeVariablesOf, type Literal, type Nnf, type Quantified, quantified } from "../../../logic/nnf.js";
import { substitute, type Term, variable, variablesOf } from "../../../logic/term.js";
import { agreeing, type Decisions } from "../agreement.js";
import { Bindings } from "../formula/bindings.js";
import { looseKey } from "../formula/syntax.js";
import { existentialsOf, type Overlay } from "./overlay.js";

/**
 * `paired`: each quantifier has one symbol of its own. `split`: it may have several, as after miniscoping.
 * `shared`: copies of a quantifier may have the same symbol.
 */
export type Discipline = "paired" | "split" | "shared";

export interface Labelling {
  /** Of the unknowns that stand where the result does not show which variable an argument is. */
  readonly bindings: Bindings;
  /** The Skolem term for a variable, in one literal or in all. It is the variable itself where that stays. */
  termFor(name: string, literal?: Literal): Term | undefined;
}

/** An overlay, and the decisions that it takes for granted. */
interface Option {
  readonly overlay: Overlay;
  readonly decisions: Decisions;
}

export class Labeller {
  private readonly existentials: ReadonlyMap<string, Quantified>;
  private readonly atoms = new Map<readonly Term[], number>();
  private readonly classes = new Map<string, string>();

  /** Pieces that are `connected` share their variables, and the others are clauses with variables of their own. */
  constructor(
    parent: Nnf,
    private readonly connected: boolean,
    private readonly discipline: Discipline,
    private readonly budget: Budget,
  ) {
    this.existentials = existentialsOf(parent);
  }

  *labellings(pieces: readonly (readonly Overlay[])[]): Generator<Labelling> {
    const domains = pieces.map((overlays) => {
      this.budget.tick(overlays.length);
      const options = overlays.flatMap((overlay) => this.optionOf(overlay) ?? []);
      if (options.length < 2) return options;
      return [
        ...new Map(
          options.map((option) => [
            [...option.decisions.values()].join() + [...option.decisions.keys()].join(),
            option,
          ]),
        ).values(),
      ];
    });
    for (const options of agreeing(domains, this.budget)) {
      const labelling = this.labellingOf(options.map(({ overlay }) => overlay));
      if (labelling) yield labelling;
    }
  }

  private optionOf(overlay: Overlay): Option | undefined {
    const decisions = new Map<string, string>();
    const decide = (key: string, value: string): boolean =>
      (decisions.get(key) ?? value) === value && Boolean(decisions.set(key, value));
    const origins = new Map(
      overlay.flatMap(({ name, term }) => (term.kind === "variable" ? [[term.name, name]] : [])),
    );
    const consistent = overlay.every(({ name, literal, term }) => {
      if (term.kind === "variable")
        return (
          (!this.connected || decide(`origin ${term.name}`, name)) &&
          (!this.existentials.has(name) || decide(this.slotOf(name, literal), ""))
        );
      return (
        decide(this.slotOf(name, literal), term.symbol) &&
        decide(`owner ${term.symbol}`, this.discipline === "shared" ? this.classOf(name) : name) &&
        [...variablesOf(term.args)].every(
          (arg, i) => !origins.has(arg) || decide(`${i} ${name} ${term.symbol}`, origins.get(arg) as string),
        )
      );
    });
    return consistent ? { overlay, decisions } : undefined;
  }

  /** Unifies the result's variables with the parent's, and each symbol's arguments throughout its quantifier's scope. */
  private labellingOf(overlays: readonly Overlay[]): Labelling | undefined {
    const bindings = new Bindings();
    const terms = new Map<string, Term>();
    const bySymbol = new Map<string, Term>();
    let unknowns = new Map<string, Term>();
    for (const overlay of overlays) {
      if (!this.connected) unknowns = new Map();
      for (const { name, literal, term } of overlay) {
        for (const other of variablesOf([term]))
          if (!unknowns.has(other)) unknowns.set(other, bindings.unknown());
        const shown = substitute(term, unknowns);
        const key = term.kind === "variable" ? name : `${name} ${term.symbol}`;
        if (!bySymbol.has(key)) bySymbol.set(key, term.kind === "variable" ? variable(name) : shown);
        if (!bindings.unify(shown, bySymbol.get(key) as Term)) return undefined;
        terms.set(name, shown).set(this.placeOf(name, literal), shown);
      }
    }
    const termFor = (name: string, literal?: Literal): Term | undefined => {
      const term = terms.get(literal ? this.placeOf(name, literal) : name);
      return term && bindings.resolve(term);
    };
    return { bindings, termFor };
  }

  private slotOf(name: string, literal: Literal): string {
    return this.discipline === "split" ? this.placeOf(name, literal) : name;
  }

  /** A literal and its negation share their list of arguments, which so stands for the atom's place. */
  private placeOf(name: string, { args }: Literal): string {
    if (!this.atoms.has(args)) this.atoms.set(args, this.atoms.size);
    return `${name} in ${this.atoms.get(args) as number}`;
  }

  private classOf(name: string): string {
    let key = this.classes.get(name);
    if (key === undefined) {
      const binder = this.existentials.get(name) as Quantified;
      const closed = quantified("forall", [...freeVariablesOf(binder)], binder);
      this.classes.set(name, (key = `${binder.variables.indexOf(name)} ${looseKey(closed)}`));
    }
    return key;
  }
}
