import {
  chain,
  instantiate,
  literal,
  negate,
  type Nnf,
  type Quantified,
  quantified,
  toNnf,
} from "../../logic/nnf.js";
import { dual, type Polarized } from "../../logic/polarized.js";
import { goalOf, type Problem } from "../../logic/problem.js";
import { application, variable } from "../../logic/term.js";
import { type Backbone, type Evidence, Exhausted, type Slot } from "../backbone.js";
import { INPUT } from "../maxc/codes.js";
import { initialState, tableauDefinition, type TableauState } from "./definition.js";
import { Hypothesis } from "./hypothesis.js";
import { polarizeRoot } from "./polarization.js";
import { rootsOf, type Tableau } from "./tableau.js";

/** A closed formula that the kernel holds to be true. Every branch of every tableau may use it. */
export class Fact extends Hypothesis {
  constructor(
    formula: Nnf,
    readonly slot: Slot,
  ) {
    super(formula);
  }
}

/** The facts that follow from a problem's axioms and negated goal. Adding one writes its step to the backbone. */
export class Ledger {
  constructor(
    readonly backbone: Backbone,
    readonly problem: Problem,
  ) {}

  axiom(index: number): Fact {
    return this.admit(toNnf(this.problem.axioms[index].formula), (stored) =>
      this.backbone.input(INPUT.firstAxiom + index, stored),
    );
  }

  /** The negation of all conjectures together; true where there is none. */
  negatedGoal(): Fact {
    return this.admit(toNnf(goalOf(this.problem), false), (stored) =>
      this.backbone.input(INPUT.goal, stored),
    );
  }

  /** The negation of `denial`, a closed assumption that the tableau refutes. */
  lemma(denial: Hypothesis, tableau: Tableau): Fact {
    const formula = negate(denial.formula);
    return new Fact(
      formula,
      asOwnWork(() => this.backbone.lemma(polarizeRoot(formula), evidenceFor(tableau, denial))),
    );
  }

  /** A fact with a proof that is no tableau. `prove` writes the lemma. */
  provedBy(formula: Nnf, prove: (goal: Polarized) => Pick<Slot, "formula">): Fact {
    return new Fact(formula, prove(polarizeRoot(formula)) as Slot);
  }

  /** Ends the proof with a tableau that uses facts alone. */
  refute(tableau: Tableau): void {
    asOwnWork(() => this.backbone.conclude([], evidenceFor(tableau)));
  }

  /** `∀x̄. t = t`, or `∀x̄. s ≠ t ∨ ¬L ∨ L'` where the literals differ only by exchanges of `s` and `t`. */
  equality(clause: Nnf): Fact {
    return this.admit(clause, (stored) => this.backbone.equality(stored));
  }

  /** `∀x̄. ¬∃y.A ∨ A[symbol(x̄)/y]`, for the first variable `y` of the existential, whose free variables are in `x̄`. */
  skolemize(symbol: string, variables: readonly string[], existential: Quantified): Fact {
    const [first, ...others] = existential.variables;
    const chosen = application(symbol, variables.map(variable));
    const body = instantiate(quantified("exists", others, existential.body), new Map([[first, chosen]]));
    const axiom = quantified("forall", variables, chain("or", [negate(existential), body]));
    return this.admit(axiom, (stored) => this.backbone.skolem(symbol, stored));
  }

  /** `∀x̄. symbol(x̄) ⇔ body`. */
  define(symbol: string, variables: readonly string[], body: Nnf): Fact {
    const left = literal(true, symbol, variables.map(variable));
    const axiom = quantified("forall", variables, { kind: "iff", left, right: body });
    return this.admit(axiom, (stored) => this.backbone.define(symbol, stored));
  }

  /** Frees the kernel's memory of a fact that no later tableau uses. */
  forget(fact: Fact): void {
    this.backbone.delete(fact.slot);
  }

  private admit(formula: Nnf, write: (stored: Polarized) => Slot): Fact {
    return new Fact(formula, write(dual(polarizeRoot(formula))));
  }
}

function evidenceFor(tableau: Tableau, denial?: Hypothesis): Evidence<TableauState> {
  const facts = [...rootsOf(tableau)].filter((root) => root instanceof Fact);
  return {
    definition: tableauDefinition,
    certificate: initialState(tableau, denial),
    premises: facts.map(({ id, slot }) => ({ index: id, slot })),
  };
}

/** Tableaux are our own work, so one that fails is our fault, and must not reject the user's proof. */
function asOwnWork<T>(elaborate: () => T): T {
  try {
    return elaborate();
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    throw new Error(`a reconstructed tableau does not close, at its ${error.deepest.hook}`, { cause: error });
  }
}
