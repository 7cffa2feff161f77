/** Recognises a subformula that occurs more than once, with either sign and under any names of variables. */
import type { Budget } from "../../../base/budget.js";
import type { Nnf } from "../../../logic/nnf.js";
import type { Term } from "../../../logic/term.js";
import { Binders } from "../formula/syntax.js";

/** Of a compound formula and its negation, exactly one is affirmative. */
export function isAffirmative({ kind }: Nnf): boolean {
  return kind === "and" || kind === "forall" || kind === "iff";
}

export function partsOf(formula: Nnf): readonly Nnf[] {
  if ("operands" in formula) return formula.operands;
  if ("left" in formula) return [formula.left, formula.right];
  return "body" in formula ? [formula.body] : [];
}

export function hasEquivalence(formula: Nnf): boolean {
  return "left" in formula || partsOf(formula).some(hasEquivalence);
}

/** The same for a compound formula, its negation, and those that only rename their bound and free variables. */
export function canonicalKey(formula: Nnf, budget: Budget): string {
  const words: (string | number | boolean)[] = [];
  const binders = new Binders();
  const free = new Map<string, number>();

  function addTerm(term: Term): void {
    if (term.kind === "application") {
      words.push(term.symbol, term.args.length);
      for (const arg of term.args) addTerm(arg);
    } else {
      const level = binders.levelOf(term.name);
      if (level === undefined && !free.has(term.name)) free.set(term.name, -1 - free.size);
      words.push(level ?? free.get(term.name) ?? 0);
    }
  }

  function add(part: Nnf, sign: boolean): void {
    if (part.kind === "truth") {
      words.push("truth", part.value === sign);
    } else if (part.kind === "literal") {
      words.push("literal", part.positive === sign, part.predicate, part.args.length);
      for (const arg of part.args) addTerm(arg);
    } else if ("variables" in part) {
      words.push("quantifier", isAffirmative(part) === sign, part.variables.length);
      binders.under(part.variables, () => add(part.body, sign));
    } else {
      const isChain = "operands" in part;
      words.push(isChain ? part.operands.length : "equivalence", isAffirmative(part) === sign);
      for (const inner of partsOf(part)) add(inner, isChain ? sign : true);
    }
  }

  add(formula, isAffirmative(formula));
  budget.tick(words.length >> 1);
  return JSON.stringify(words);
}

/** The keys of the quantified formulas that occur more than once. */
export function repeatedQuantifications(formulas: readonly Nnf[], budget: Budget): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  const pending = [...formulas];
  for (const formula of pending) {
    if ("variables" in formula) {
      const key = canonicalKey(formula, budget);
      (seen.has(key) ? repeated : seen).add(key);
      if (repeated.has(key)) continue;
    }
    for (const part of partsOf(formula)) pending.push(part);
  }
  return repeated;
}
