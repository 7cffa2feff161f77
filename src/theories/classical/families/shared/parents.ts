import { ARBITRARY, type Evidence, type Sequent, type Slot, type Term } from "../../../../fpc/index.js";

export interface Parent {
  readonly slot: Slot;
  /** A term for each quantifier in turn, over the variables of the derived clause. Unification finds the rest. */
  readonly terms?: readonly Term[] | undefined;
}

export const NO_TERMS: readonly Term[] = [];

/** A parent's index is its place in the list. */
export function premisesOf(parents: readonly Parent[]): Evidence<unknown>["premises"] {
  return parents.map(({ slot }, index) => ({ index, slot }));
}

/** Translates the terms that a step gives. */
export class Witnesses {
  private readonly eigenvariables: Map<string, Term> | undefined;

  constructor(parents: readonly Parent[]) {
    this.eigenvariables = parents.some(({ terms }) => terms) ? new Map() : undefined;
  }

  /** Hears of a `∀` rule. Those of the derived clause come first, and keep their names. */
  open({ current }: Sequent, eigenvariable: Term): void {
    if (current?.formula.kind !== "quantifier" || this.eigenvariables?.has(current.formula.variable)) return;
    this.eigenvariables?.set(current.formula.variable, eigenvariable);
  }

  translate(term: Term): Term {
    if (term.kind === "variable") return this.eigenvariables?.get(term.name) ?? ARBITRARY;
    return { ...term, args: term.args.map((arg) => this.translate(arg)) };
  }
}
