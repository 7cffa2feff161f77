import { freshVariableName, instantiate, type Nnf, type Quantified, unfold } from "../../logic/nnf.js";
import { type Term, type Variable, variable } from "../../logic/term.js";

let hypothesesMade = 0;

/** A formula that is true on a branch of a tableau. One that is derived from another costs nothing until it is used. */
export class Hypothesis {
  readonly id = ++hypothesesMade;
  readonly root: Hypothesis;
  private operands: Hypothesis[] | undefined;
  private unfolded: Nnf | undefined;
  private instantiated: Nnf | undefined;

  constructor(
    /** The formula without the substitutions of its ancestors, which change none of its connectives. */
    readonly shape: Nnf,
    readonly parent?: Hypothesis,
    /** Which operand of the parent it is, or the terms for the parent's variables. */
    readonly place: number | readonly Term[] = 0,
  ) {
    this.root = parent?.root ?? this;
  }

  get formula(): Nnf {
    const { parent, place } = this;
    if (!parent) return this.shape;
    if (this.instantiated) return this.instantiated;
    if (typeof place === "number") {
      const whole = parent.formula;
      return (this.instantiated = whole === parent.shape ? this.shape : operandsOf(whole)[place]);
    }
    const { variables, body } = parent.formula as Quantified;
    return (this.instantiated = instantiate(body, new Map(variables.map((name, i) => [name, place[i]]))));
  }

  operand(place: number): Hypothesis {
    const { shape } = this;
    const operands = operandsOf(
      (this.unfolded ??= shape.kind === "iff" || shape.kind === "xor" ? unfold(shape) : shape),
    );
    if (!(place in operands)) throw new Error(`this ${shape.kind} has no operand ${place}`);
    return ((this.operands ??= [])[place] ??= new Hypothesis(operands[place], this, place));
  }
}

export interface Witnessed extends Hypothesis {
  readonly variables: readonly Variable[];
}

function operandsOf(formula: Nnf): readonly Nnf[] {
  if (formula.kind === "iff" || formula.kind === "xor") return unfold(formula).operands;
  return "operands" in formula ? formula.operands : [];
}

/** The root of a lemma, which is the lemma's negation, or of one branch of a cut. */
export function assume(formula: Nnf): Hypothesis {
  return new Hypothesis(formula);
}

/**
 * An operand of a conjunction is usable wherever the conjunction is, and one of a disjunction in its branch of a
 * split. An equivalence has the operands of its unfolding.
 */
export function operand(of: Hypothesis, place: number): Hypothesis {
  return of.operand(place);
}

/** A variable in the terms that no `open` on the branch has made stands for one fixed constant. */
export function instance(of: Hypothesis, terms: readonly Term[]): Hypothesis {
  const { shape } = of;
  if (shape.kind !== "forall" || shape.variables.length !== terms.length) {
    throw new Error(`this ${shape.kind} cannot take ${terms.length} terms`);
  }
  return new Hypothesis(shape.body, of, terms);
}

/** The body of an existential, at fresh variables. It is usable under `open`. */
export function witness(of: Hypothesis): Witnessed {
  const { shape } = of;
  if (shape.kind !== "exists") throw new Error(`this ${shape.kind} has no witness`);
  const variables = shape.variables.map((name) => variable(freshVariableName(name)));
  return Object.assign(new Hypothesis(shape.body, of, variables), { variables });
}
