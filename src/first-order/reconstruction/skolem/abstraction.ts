// Undoes a Skolemization in its result alone, whatever the arguments of its terms. From `∀D. opens(key(gate, D), D)` it
// makes `∀D. ∃K. opens(K, D)`. That follows from the parents if the step is sound, and a choice axiom leads back.
import { freshVariableName, literal, type Nnf, type Quantified, quantified } from "../../../logic/nnf.js";
import {
  type Application,
  application,
  sameTerm,
  type Term,
  variable,
  variablesOf,
} from "../../../logic/term.js";
import { freeIn, rectify } from "../formula/rewrite.js";
import {
  childrenOf,
  functionsOf,
  isEquivalence,
  isQuantified,
  literalsOf,
  mapChildren,
} from "../formula/syntax.js";
import type { Choice } from "./choices.js";

export interface Abstraction {
  /** It follows from the result, whatever the symbols mean. A symbol for which no quantifier was found is still in it. */
  readonly formula: Nnf;
  /** Each choice leads to its `result` from the formula before. The last gives the step's own. */
  readonly stages: readonly (Choice & { readonly result: Nnf })[];
}

interface Placed {
  readonly formula: Nnf;
  readonly choice: Choice;
}

/** Each stage is a lemma as large as the result. */
const MAX_STAGED_LITERALS = 20_000;

export function abstracted(result: Nnf, symbols: ReadonlySet<string>): Abstraction {
  let formula = rectify(result);
  const stages: Abstraction["stages"][number][] = [];
  const terms = soleTermsOf(formula, symbols);
  if ((terms.length - 1) * literalsOf(formula).length > MAX_STAGED_LITERALS) return { formula, stages };
  for (const term of terms) {
    const placed = quantifying(formula, term);
    if (!placed) continue;
    stages.unshift({ ...placed.choice, result: stages.length === 0 ? result : formula });
    formula = placed.formula;
  }
  return { formula, stages };
}

/** The terms of those symbols that have the same arguments everywhere. The larger come first: they are bound further in. */
function soleTermsOf(formula: Nnf, symbols: ReadonlySet<string>): Application[] {
  const terms = new Map<string, { readonly term: Application; readonly size: number } | undefined>();
  function collect(term: Term): number {
    if (term.kind === "variable") return 1;
    const size = term.args.reduce((sum, arg) => sum + collect(arg), 1);
    const earlier = terms.get(term.symbol);
    if (earlier && !sameTerm(earlier.term, term)) terms.set(term.symbol, undefined);
    else if (symbols.has(term.symbol) && !terms.has(term.symbol)) terms.set(term.symbol, { term, size });
    return size;
  }
  for (const { args } of literalsOf(formula)) args.forEach(collect);
  return [...terms.values()]
    .filter((entry) => entry !== undefined)
    .sort((a, b) => b.size - a.size)
    .map(({ term }) => term);
}

/** Binds a variable for the term around the smallest part that holds it and depends on its arguments alone. */
function quantifying(formula: Nnf, term: Application): Placed | undefined {
  const needed = variablesOf(term.args);
  const holders = new Set<Nnf>();
  function survey(part: Nnf): Nnf {
    if (part.kind === "literal" && functionsOf(part.args).has(term.symbol)) holders.add(part);
    return mapChildren(part, (child) => {
      if (holders.has(survey(child))) holders.add(part);
      return child;
    });
  }

  function within(part: Nnf): Placed | "too far out" | undefined {
    const inner = isEquivalence(part) ? [] : childrenOf(part).filter((child) => holders.has(child));
    const deeper = inner.length === 1 ? within(inner[0]) : undefined;
    if (deeper === "too far out") return deeper;
    if (deeper)
      return {
        ...deeper,
        formula: mapChildren(part, (child) => (child === inner[0] ? deeper.formula : child)),
      };
    if (!isQuantified(part) || !part.variables.some((name) => needed.has(name))) return around(part, term);
    const [before, after] = [true, false].map((isNeeded) =>
      part.variables.filter((name) => needed.has(name) === isNeeded),
    );
    const placed = around(quantified(part.kind, after, part.body), term);
    return placed ? { ...placed, formula: quantified(part.kind, before, placed.formula) } : "too far out";
  }

  const placed = within(survey(formula));
  return placed === "too far out" ? undefined : placed;
}

function around(part: Nnf, term: Application): Placed | undefined {
  const [needed, free] = [variablesOf(term.args), freeIn(part)];
  if (needed.size !== free.size || ![...needed].every((name) => free.has(name))) return undefined;
  const chosen = freshVariableName();
  const body = replaced(part, [term], [chosen]);
  // The kernel wants distinct variables as the symbol's arguments. The term is an instance of that.
  const variables = term.args.map(() => freshVariableName());
  const existential = quantified("exists", [chosen], replaced(body, term.args, variables)) as Quantified;
  return [...freeIn(existential)].every((name) => variables.includes(name))
    ? {
        formula: quantified("exists", [chosen], body),
        choice: { symbol: term.symbol, variables, existential },
      }
    : undefined;
}

function replaced(formula: Nnf, terms: readonly Term[], names: readonly string[]): Nnf {
  if (formula.kind !== "literal") return mapChildren(formula, (child) => replaced(child, terms, names));
  const inTerm = (term: Term): Term => {
    const index = terms.findIndex((other) => sameTerm(other, term));
    if (index >= 0) return variable(names[index]);
    return term.kind === "variable" ? term : application(term.symbol, term.args.map(inTerm));
  };
  return literal(formula.positive, formula.predicate, formula.args.map(inTerm));
}
