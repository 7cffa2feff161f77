import { EQUALITY } from "../../../logic/formula.js";
import {
  type Chain,
  type Equivalence,
  type Literal,
  negate,
  type Nnf,
  type Quantified,
  quantified,
} from "../../../logic/nnf.js";
import type { Substitution, Term } from "../../../logic/term.js";

export function isEquivalence(formula: Nnf): formula is Equivalence {
  return formula.kind === "iff" || formula.kind === "xor";
}

export function isQuantified(formula: Nnf): formula is Quantified {
  return formula.kind === "forall" || formula.kind === "exists";
}

export function childrenOf(formula: Nnf): readonly Nnf[] {
  if ("operands" in formula) return formula.operands;
  if ("body" in formula) return [formula.body];
  return "left" in formula ? [formula.left, formula.right] : [];
}

/** The same formula where no child changes. */
export function mapChildren(formula: Nnf, change: (child: Nnf) => Nnf): Nnf {
  const before = childrenOf(formula);
  const after = before.map((child) => change(child));
  if (after.every((child, i) => child === before[i])) return formula;
  if ("operands" in formula) return { kind: formula.kind, operands: after };
  if ("body" in formula) return quantified(formula.kind, formula.variables, after[0]);
  return "left" in formula ? { kind: formula.kind, left: after[0], right: after[1] } : formula;
}

/** The formula and all its parts, in prefix order. */
export function subformulasOf(formula: Nnf): Nnf[] {
  const found: Nnf[] = [];
  for (const pending = [formula]; pending.length > 0;) {
    const part = pending.pop() as Nnf;
    found.push(part);
    const children = childrenOf(part);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
  return found;
}

export function literalsOf(formula: Nnf): Literal[] {
  return subformulasOf(formula).filter((part) => part.kind === "literal");
}

/** The operands of a chain of that kind, whatever its brackets. Any other formula is its own one operand. */
export function flatten(kind: Chain["kind"], formula: Nnf, found: Nnf[] = []): Nnf[] {
  if (formula.kind !== kind) found.push(formula);
  else for (const operand of formula.operands) flatten(kind, operand, found);
  return found;
}

/** The leading universal variables, and what follows them. */
export function prefixOf(formula: Nnf): { readonly variables: readonly string[]; readonly body: Nnf } {
  return formula.kind === "forall" ? formula : { variables: [], body: formula };
}

const negations = new WeakMap<Nnf, Nnf>();

/** Like `negate`, but always the same object, so that what is known of it can be kept. */
export function negationOf(formula: Nnf): Nnf {
  let negation = negations.get(formula);
  if (!negation) {
    negations.set(formula, (negation = negate(formula)));
    negations.set(negation, formula);
  }
  return negation;
}

export function extend(scope: Substitution, names: readonly string[], terms: readonly Term[]): Substitution {
  const extended = new Map(scope);
  names.forEach((name, i) => extended.set(name, terms[i]));
  return extended;
}

/** The variables around the place that a walk has reached, each numbered by its depth. Entering a binder copies nothing. */
export class Binders {
  private readonly levels = new Map<string, number | undefined>();
  private depth = 0;

  levelOf(name: string): number | undefined {
    return this.levels.get(name);
  }

  under<T>(names: readonly string[], walk: () => T): T {
    const outer = names.map((name) => this.levels.get(name));
    for (const name of names) this.levels.set(name, this.depth++);
    const result = walk();
    this.depth -= names.length;
    names.forEach((name, i) => this.levels.set(name, outer[i]));
    return result;
  }
}

/** The names of the predicates and functions, equality aside. */
export function symbolsOf(formula: Nnf, found = new Set<string>()): Set<string> {
  for (const { predicate, args } of literalsOf(formula)) {
    if (predicate !== EQUALITY) found.add(predicate);
    functionsOf(args, found);
  }
  return found;
}

export function functionsOf(terms: readonly Term[], found = new Set<string>()): Set<string> {
  for (const term of terms) if (term.kind === "application") functionsOf(term.args, found.add(term.symbol));
  return found;
}

/** Equal for formulas that differ only in the names of bound variables. */
export function exactKey(formula: Nnf): string {
  return keyOf(formula, false);
}

/** Equal also where brackets, the order of operands or the sides of an equation differ. */
export function looseKey(formula: Nnf): string {
  return keyOf(formula, true);
}

function keyOf(formula: Nnf, loose: boolean): string {
  const list = (keys: string[], unordered: boolean): string => (unordered ? keys.sort() : keys).join(" ");

  const binders = new Binders();

  function ofTerm(term: Term): string {
    if (term.kind === "variable") return `?${binders.levelOf(term.name) ?? term.name}`;
    return `(${term.symbol} ${term.args.map(ofTerm).join(" ")})`;
  }

  function ofFormula(part: Nnf): string {
    if (part.kind === "truth") return String(part.value);
    if (part.kind === "literal")
      return `[${part.positive ? "+" : "-"}${part.predicate} ${list(part.args.map(ofTerm), loose && part.predicate === EQUALITY)}]`;
    if (isQuantified(part))
      return `{${part.kind} ${part.variables.length} ${binders.under(part.variables, () => ofFormula(part.body))}}`;
    const keys: string[] = [];
    for (const child of loose && "operands" in part ? flatten(part.kind, part) : childrenOf(part))
      keys.push(ofFormula(child));
    return `{${part.kind} ${list(keys, loose)}}`;
  }

  return ofFormula(formula);
}
