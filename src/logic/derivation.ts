import type { Formula } from "./formula.js";

/** One formula of a prover's output. Everything but the formula and the parents is a hint, never evidence. */
export interface Step {
  readonly name: string;
  readonly language: "fof" | "cnf";
  readonly role: string;
  /** Closed: a clause carries its quantifiers. */
  readonly formula: Formula;
  readonly source?: Annotation;
  readonly line: number;
}

/** A TSTP general term, such as `inference(rule, [status(thm)], [parent])`. */
export type Annotation =
  /** A word, number, variable or quoted text, spelled as a symbol is, with any arguments. */
  | { readonly kind: "word"; readonly name: string; readonly args: readonly Annotation[] }
  | { readonly kind: "list"; readonly items: readonly Annotation[] }
  | { readonly kind: "colon"; readonly left: Annotation; readonly right: Annotation }
  /** `$fof(…)`, `$cnf(…)`, or `$fot(…)` with its term read as an atom. Free variables stay free. */
  | { readonly kind: "formula"; readonly formula: Formula };

export function word(name: string, args: readonly Annotation[] = []): Annotation {
  return { kind: "word", name, args };
}

export function list(items: readonly Annotation[] = []): Annotation {
  return { kind: "list", items };
}
