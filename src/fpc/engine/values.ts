// The terms of a running proof. They are ordinary `Term`s, so that hooks can read them and hand them back.
import { type Application, application, type Term, type Variable } from "../../logic/term.js";

/** Made by the `level`-th `∀` rule of a branch, from 0. As in the kernel, sibling branches reuse levels. */
export class Eigenvariable implements Variable {
  private static readonly made: Eigenvariable[] = [];
  readonly kind = "variable";
  readonly name: string;

  private constructor(readonly level: number) {
    this.name = `Eigen${level}#`;
  }

  static at(level: number): Eigenvariable {
    return (Eigenvariable.made[level] ??= new Eigenvariable(level));
  }
}

/** A witness that unification has yet to find. It may mention the eigenvariables below `scope`. */
export class Unknown implements Variable {
  readonly kind = "variable";
  value: Value | undefined = undefined;

  constructor(
    readonly age: number,
    public scope: number,
  ) {}

  get name(): string {
    return `Unknown${this.age}#`;
  }
}

export class Compound implements Application {
  readonly kind = "application";
  /** How many eigenvariables a branch needs to mention this term; `OPEN` if it holds an unknown. */
  readonly scope: number;

  constructor(
    readonly symbol: string,
    readonly args: readonly Value[],
  ) {
    let scope = 0;
    for (const arg of args) scope = Math.max(scope, scopeOf(arg));
    this.scope = scope;
  }
}

export type Value = Eigenvariable | Unknown | Compound;

export const OPEN = 2 ** 30 - 1;

/** Stands in for a witness that does not matter: domains are not empty. No problem can mention it. */
export const DUMMY: Application = application("$any");

export function isValue(term: Term): term is Value {
  return term instanceof Compound || term instanceof Eigenvariable || term instanceof Unknown;
}

export function scopeOf(value: Value): number {
  if (value instanceof Compound) return value.scope;
  return value instanceof Eigenvariable ? value.level + 1 : OPEN;
}

/** Follows the bindings at the top of a term. */
export function head<T extends Term>(term: T): T | Value {
  let current: T | Value = term;
  while (current instanceof Unknown && current.value) current = current.value;
  return current;
}

/** Folds a term bottom-up through its bindings: each shared subterm once, and without recursion. */
export function foldTerm<R>(root: Term, done: Map<Term, R>, combine: (term: Term, args: R[]) => R): R {
  const stack: Term[] = [head(root)];
  for (let term = stack.at(-1); term; term = stack.at(-1)) {
    const height = stack.length;
    if (!done.has(term)) {
      const args: R[] = [];
      for (const arg of term.kind === "application" ? term.args : []) {
        const result = done.get(head(arg));
        if (result === undefined) stack.push(head(arg));
        else args.push(result);
      }
      if (stack.length > height) continue;
      done.set(term, combine(term, args));
    }
    stack.pop();
  }
  return done.get(head(root)) as R;
}

/** The term with its bindings applied. Unknowns that have none become `unbound`, if given. */
export function resolve(term: Term, unbound?: Term, done = new Map<Term, Term>()): Term {
  return foldTerm(term, done, (part, args) => {
    if (part.kind === "variable") return part instanceof Unknown ? (unbound ?? part) : part;
    return args.every((arg, i) => arg === part.args[i]) ? part : application(part.symbol, args);
  });
}
