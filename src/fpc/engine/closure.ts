import type { Polarized } from "../../logic/polarized.js";
import type { Term } from "../../logic/term.js";
import type { Occurrence } from "../definition.js";
import { Compound, isValue, type Value } from "./values.js";

export interface Environment {
  readonly name: string;
  readonly value: Value;
  readonly outer: Environment | undefined;
}

/** A formula with its substitution left pending, so that a quantifier rule does not walk the body. */
export class Closure implements Occurrence {
  constructor(
    readonly formula: Polarized,
    readonly environment?: Environment,
  ) {}

  part(formula: Polarized): Closure {
    return new Closure(formula, this.environment);
  }

  binding(name: string, value: Value, body: Polarized): Closure {
    return new Closure(body, { name, value, outer: this.environment });
  }

  instance(term: Term): Value {
    if (isValue(term)) return term;
    if (term.kind === "application") {
      const args: Value[] = [];
      for (const arg of term.args) args.push(this.instance(arg));
      return new Compound(term.symbol, args);
    }
    for (let entry = this.environment; entry; entry = entry.outer)
      if (entry.name === term.name) return entry.value;
    throw unboundVariable(term.name);
  }
}

export function unboundVariable(name: string): Error {
  return new Error(`the variable ${name} is neither bound nor an eigenvariable`);
}
