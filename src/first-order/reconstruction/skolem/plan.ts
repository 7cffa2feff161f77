// From a labelling to a formula in which each Skolem term covers all that its quantifier depends on.
import { type Literal, literal, type Nnf, quantified, truth } from "../../../logic/nnf.js";
import { type Application, substituteAll, type Term, variable, variablesOf } from "../../../logic/term.js";
import type { Bindings } from "../formula/bindings.js";
import {
  dependencies,
  dropConstants,
  everywhere,
  freeIn,
  miniscope,
  type Rule,
  stagesOf,
} from "../formula/rewrite.js";
import { childrenOf, isEquivalence, mapChildren } from "../formula/syntax.js";
import type { Labelling } from "./labels.js";
import { existentialsOf } from "./overlay.js";

export interface Plan {
  /** It follows from the parent. */
  readonly weakened: Nnf;
  /** Rewrites `weakened` to `formula`. */
  readonly rule: Rule;
  /** In each block of existentials, the variables with a term come first. */
  readonly formula: Nnf;
  /** Each has distinct variables as its arguments. */
  readonly terms: ReadonlyMap<string, Application>;
  /** Arguments that stand for none of the formula's variables. */
  readonly dummies: readonly string[];
}

/** Leaves the quantifiers where they are. */
export function planInPlace(parent: Nnf, labelling: Labelling): Plan | undefined {
  const terms = new Map<string, Application>();
  for (const name of existentialsOf(parent).keys()) {
    const term = labelling.termFor(name);
    if (term?.kind === "application") terms.set(name, term);
  }
  return complete(parent, (formula) => formula, terms, labelling.bindings);
}

/**
 * Gives each symbol a variable of its own, drops the literals that the result does not show, and moves the quantifiers
 * inwards. That undercuts whatever miniscoping the prover did. The parent has no equivalence.
 */
export function planMiniscoped(parent: Nnf, labelling: Labelling): Plan | undefined {
  const existentials = existentialsOf(parent);
  const terms = new Map<string, Application>();
  const copies = new Map<string, Set<string>>();

  function relabel(part: Literal): Nnf {
    const renaming = new Map<string, Term>();
    for (const name of variablesOf(part.args)) {
      if (!existentials.has(name)) continue;
      const term = labelling.termFor(name, part);
      if (!term) return truth(true);
      const copy = term.kind === "variable" ? name : `${name}/${term.symbol}`;
      if (term.kind === "application") terms.set(copy, term);
      copies.set(name, (copies.get(name) ?? new Set<string>()).add(copy));
      renaming.set(name, variable(copy));
    }
    return literal(part.positive, part.predicate, substituteAll(part.args, renaming));
  }

  function weaken(part: Nnf): Nnf {
    if (part.kind === "literal") return relabel(part);
    if (part.kind !== "exists") return mapChildren(part, weaken);
    const body = weaken(part.body);
    return quantified(
      "exists",
      part.variables.flatMap((name) => [...(copies.get(name) ?? [])]),
      body,
    );
  }

  const weakened = everywhere(weaken(parent), dropConstants);
  // A universal must stay around the Skolem terms that mention it.
  const withArguments = dependencies(({ args }) => {
    const names = variablesOf(args);
    for (const name of [...names]) variablesOf(terms.get(name)?.args ?? [], names);
    return names;
  });
  return complete(weakened, miniscope(false, withArguments), terms, labelling.bindings);
}

function complete(
  weakened: Nnf,
  move: Rule,
  labels: ReadonlyMap<string, Application>,
  bindings: Bindings,
): Plan | undefined {
  const rule: Rule = (part) => {
    const moved = move(part);
    return moved === part ? labelledFirst(part, labels) : moved;
  };
  const formula = [...stagesOf(weakened, rule)].at(-1) ?? weakened;
  const { mark } = bindings;
  const covered = cover(formula, labels, bindings);
  const terms = new Map([...labels].map(([name, term]) => [name, bindings.resolve(term) as Application]));
  bindings.undo(mark);
  if (!covered || [...terms.values()].some(({ args }) => variablesOf(args).size < args.length))
    return undefined;
  const dummies = [...variablesOf([...terms.values()])].filter((name) => bindings.isUnknown(name));
  return argumentsInScope(formula, new Set(dummies), terms)
    ? { weakened, rule, formula, terms, dummies }
    : undefined;
}

function labelledFirst(part: Nnf, labels: ReadonlyMap<string, Application>): Nnf {
  if (part.kind !== "exists") return part;
  const variables = part.variables.toSorted((a, b) => Number(labels.has(b)) - Number(labels.has(a)));
  return variables.every((name, i) => name === part.variables[i]) ? part : { ...part, variables };
}

/** Where the result does not show which variable an argument is, it becomes one that the quantifier depends on. */
function cover(part: Nnf, labels: ReadonlyMap<string, Application>, bindings: Bindings): boolean {
  const namesIn = (terms: readonly Term[]): Set<string> =>
    variablesOf(terms.map((term) => bindings.resolve(term)));
  if (part.kind === "exists") {
    const needed = [...freeIn(part)].map((name) => labels.get(name) ?? variable(name));
    for (const name of part.variables) {
      const term = labels.get(name);
      if (!term) break;
      const [wanted, offered] = [namesIn(needed), namesIn(term.args)];
      const spare = [...offered].filter((arg) => !wanted.has(arg));
      for (const missing of [...wanted].filter((other) => !offered.has(other))) {
        const index = spare.findIndex((arg) => bindings.unify(variable(arg), variable(missing)));
        if (index < 0) return false;
        spare.splice(index, 1);
      }
      if (freeIn(part.body).has(name)) needed.push(term);
    }
  }
  return isEquivalence(part) || childrenOf(part).every((child) => cover(child, labels, bindings));
}

function argumentsInScope(
  part: Nnf,
  scope: ReadonlySet<string>,
  terms: ReadonlyMap<string, Application>,
): boolean {
  if (part.kind === "forall")
    return argumentsInScope(part.body, new Set([...scope, ...part.variables]), terms);
  if (part.kind === "exists") {
    const args = variablesOf(part.variables.flatMap((name) => terms.get(name) ?? []));
    if (![...args].every((name) => scope.has(name))) return false;
  }
  return isEquivalence(part) || childrenOf(part).every((child) => argumentsInScope(child, scope, terms));
}
