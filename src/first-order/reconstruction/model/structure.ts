/** Finite structures, and truth in them. This shares nothing with the search that finds them, and so checks it. */
import type { Budget } from "../../../base/budget.js";
import { EQUALITY } from "../../../logic/formula.js";
import type { Nnf } from "../../../logic/nnf.js";
import type { Term } from "../../../logic/term.js";

/** The elements are the numbers from 0 below `size`. */
export interface Structure {
  readonly size: number;
  readonly valueOf: (symbol: string, args: readonly number[]) => number;
  readonly holds: (predicate: string, args: readonly number[]) => boolean;
}

/** The formula is closed. */
export function isTrueIn(structure: Structure, formula: Nnf, budget: Budget): boolean {
  const values = new Map<string, number | undefined>();

  function valueOf(term: Term): number {
    if (term.kind === "application") return structure.valueOf(term.symbol, term.args.map(valueOf));
    const value = values.get(term.name);
    if (value === undefined) throw new Error(`the variable ${term.name} is free in a step`);
    return value;
  }

  /** Whether some values of the variables give the body that truth value. */
  function someGive(variables: readonly string[], body: Nnf, wanted: boolean): boolean {
    const outer = variables.map((name) => values.get(name));
    let found = false;
    for (const tuple of tuples(structure.size, variables.length)) {
      variables.forEach((name, i) => values.set(name, tuple[i]));
      found = isTrue(body) === wanted;
      if (found) break;
    }
    variables.forEach((name, i) => values.set(name, outer[i]));
    return found;
  }

  function isTrue(part: Nnf): boolean {
    budget.tick();
    switch (part.kind) {
      case "literal": {
        const args = part.args.map(valueOf);
        const holds =
          part.predicate === EQUALITY ? args[0] === args[1] : structure.holds(part.predicate, args);
        return holds === part.positive;
      }
      case "truth":
        return part.value;
      case "and":
        return part.operands.every(isTrue);
      case "or":
        return part.operands.some(isTrue);
      case "iff":
        return isTrue(part.left) === isTrue(part.right);
      case "xor":
        return isTrue(part.left) !== isTrue(part.right);
      case "forall":
        return !someGive(part.variables, part.body, false);
      case "exists":
        return someGive(part.variables, part.body, true);
    }
  }

  return isTrue(formula);
}

/** Every list of that length over the numbers below `size`, in lexicographic order. */
export function* tuples(size: number, length: number): Generator<readonly number[]> {
  const tuple = new Array<number>(length).fill(0);
  for (;;) {
    yield [...tuple];
    let place = length - 1;
    while (place >= 0 && tuple[place] === size - 1) tuple[place--] = 0;
    if (place < 0) return;
    tuple[place]++;
  }
}
