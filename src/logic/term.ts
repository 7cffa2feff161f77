export interface Variable {
  readonly kind: "variable";
  readonly name: string;
}

/** A symbol is its TPTP spelling, without quotes where it needs none. A constant has no arguments. */
export interface Application {
  readonly kind: "application";
  readonly symbol: string;
  readonly args: readonly Term[];
}

export type Term = Variable | Application;

export type Substitution = ReadonlyMap<string, Term>;

export function variable(name: string): Variable {
  return { kind: "variable", name };
}

export function application(symbol: string, args: readonly Term[] = []): Application {
  return { kind: "application", symbol, args };
}

export function sameTerm(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.kind === "variable") return b.kind === "variable" && a.name === b.name;
  return b.kind === "application" && a.symbol === b.symbol && sameTerms(a.args, b.args);
}

export function sameTerms(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!sameTerm(a[i], b[i])) return false;
  return true;
}

/** Replaces all variables at once. Unchanged subterms stay the same objects. */
export function substitute(term: Term, substitution: Substitution): Term {
  if (term.kind === "variable") return substitution.get(term.name) ?? term;
  const args = substituteAll(term.args, substitution);
  return args === term.args ? term : application(term.symbol, args);
}

export function substituteAll(terms: readonly Term[], substitution: Substitution): readonly Term[] {
  let changed: Term[] | undefined;
  for (let i = 0; i < terms.length; i++) {
    const term = substitute(terms[i], substitution);
    if (term !== terms[i]) (changed ??= [...terms])[i] = term;
  }
  return changed ?? terms;
}

/** The variables' names, in the order of their first occurrence. */
export function variablesOf(terms: readonly Term[], found = new Set<string>()): Set<string> {
  for (const term of terms) {
    if (term.kind === "variable") found.add(term.name);
    else variablesOf(term.args, found);
  }
  return found;
}
