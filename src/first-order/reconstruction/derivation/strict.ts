// The format rules of the ProoVer competition. A proof that breaks one may still be sound.
import { freeVariablesOf, instantiate, type Nnf, quantified, toNnf } from "../../../logic/nnf.js";
import type { NamedFormula, Problem } from "../../../logic/problem.js";
import {
  type Application,
  application,
  sameTerm,
  type Term,
  variable,
  variablesOf,
} from "../../../logic/term.js";
import type { Annotation } from "../../../logic/derivation.js";
import {
  childrenOf,
  functionsOf,
  isEquivalence,
  isQuantified,
  literalsOf,
  looseKey,
  mapChildren,
  symbolsOf,
} from "../formula/syntax.js";
import type { Goals } from "./goals.js";
import { nameOf, type Node } from "./graph.js";

export class FormatRules {
  /** Of the first Skolem term that is sound, but has other arguments than the rules ask for. */
  departure: string | undefined;
  private readonly named = new Map<string, NamedFormula[]>();
  /** The symbols of the problem, and of the steps so far. */
  private readonly known = new Set<string>();

  constructor(
    problem: Problem,
    private readonly goals: Goals,
  ) {
    for (const input of [...problem.axioms, ...problem.conjectures]) {
      if (!this.named.get(input.name)?.push(input)) this.named.set(input.name, [input]);
      symbolsOf(toNnf(input.formula), this.known);
    }
  }

  /** Takes the steps in the order that they are proved in. */
  check(node: Node): void {
    const breach = this.breachBy(node);
    for (const symbol of node.symbols) this.known.add(symbol);
    if (breach !== undefined) throw node.failure("rejected", breach);
  }

  private breachBy(node: Node): string | undefined {
    if (node.kind === "leaf") return this.ofLeaf(node);
    if (node.kind === "introduced") return undefined;
    if (node.parents.some((parent) => this.goals.isGoal(parent)) || node.rules.includes("negated_conjecture"))
      return this.ofNegation(node);
    if (node.rules.includes("skolemize")) return this.ofSkolemization(node);
    return node.rules.length === 0 || hasOnlyStatus(node, "thm")
      ? undefined
      : "an inference must have status(thm)";
  }

  private ofLeaf(node: Node): string | undefined {
    const name = node.citedName;
    if (name === undefined) return "a leaf must cite its formula, as in file('problem.p', name)";
    const inputs = this.named.get(name) ?? [];
    if (inputs.length === 0) return `the problem has no formula named ${name}`;
    const same = inputs.filter(({ formula }) => looseKey(toNnf(formula)) === looseKey(node.formula));
    if (same.length === 0) return `the leaf differs from the problem's formula ${name}`;
    const fitsRole = same.some(({ role }) => (role === "conjecture") === (node.step.role === "conjecture"));
    return fitsRole ? undefined : `${name} has the role ${same[0].role} in the problem`;
  }

  private ofNegation(node: Node): string | undefined {
    if (node.parents.length !== 1 || !this.goals.isGoal(node.parents[0]))
      return "the negated conjecture must have the conjecture as its one parent";
    if (node.step.role !== "negated_conjecture" || !hasOnlyStatus(node, "cth"))
      return "a step from the conjecture must have the role negated_conjecture and status(cth)";
    return undefined;
  }

  private ofSkolemization(node: Node): string | undefined {
    const records = node.recorded("skolemize");
    const { announced, parents } = node;
    if (!hasOnlyStatus(node, "esa")) return "a Skolemization must have status(esa)";
    if (parents.length !== 1) return "a Skolemization must have one parent";
    if (announced.length !== 1)
      return "a Skolemization must declare one symbol, as in new_symbols(skolem, [sK0])";
    if (this.known.has(announced[0])) return `the symbol ${announced[0]} is not new`;
    const [name, term] = [nameOf(records.at(0)?.args.at(0)), termOf(records.at(0)?.args.at(1))];
    if (records.length !== 1 || name === undefined || term?.kind !== "application")
      return "a Skolemization must have one record, as in skolemize(Y, sK0(X))";
    if (term.symbol !== announced[0])
      return `the record names ${term.symbol}, but the declared symbol is ${announced[0]}`;
    const candidates = [...skolemizations(parents[0].formula, name, term, [])];
    if (candidates.length === 0) return `the parent has no existential variable ${name}`;
    const usual = `the universal variables in scope`;
    const sound = candidates.filter((candidate) => isSound(term, candidate));
    if (sound.length === 0) return `the arguments of ${term.symbol} must be ${usual}`;
    const fitting = sound.filter(({ result }) => looseKey(result) === looseKey(node.formula));
    if (fitting.length === 0) return "the formula is not what its skolemize record makes of the parent";
    if (!fitting.some(({ scope }) => areExactly(term.args, universalsIn(scope))))
      this.departure ??= `step ${node.step.name}: the arguments of ${term.symbol} are sound, but are not ${usual}`;
    return undefined;
  }
}

function hasOnlyStatus(node: Node, status: string): boolean {
  const statuses = node.recorded("status");
  return statuses.length > 0 && statuses.every(({ args }) => nameOf(args.at(0)) === status);
}

function termOf(annotation: Annotation | undefined): Term | undefined {
  if (annotation?.kind !== "word") return undefined;
  if (/^[A-Z]/.test(annotation.name)) return variable(annotation.name);
  return application(
    annotation.name,
    annotation.args.flatMap((arg) => termOf(arg) ?? []),
  );
}

/** A variable whose quantifier is around some part of a formula. */
interface Bound {
  readonly name: string;
  readonly isUniversal: boolean;
}

interface Skolemization {
  /** From the outside in. */
  readonly scope: readonly Bound[];
  readonly existential: Nnf;
  /** The whole formula, with the term in the variable's place. */
  readonly result: Nnf;
}

function universalsIn(scope: readonly Bound[]): Set<string> {
  return new Set(scope.filter(({ isUniversal }) => isUniversal).map(({ name }) => name));
}

function areExactly(terms: readonly Term[], names: ReadonlySet<string>): boolean {
  return (
    terms.length === names.size &&
    [...names].every((name) => terms.some((term) => sameTerm(term, variable(name))))
  );
}

/** Whether the term is made of variables in scope, and its arguments fix all that the witness depends on. */
function isSound({ symbol, args }: Application, { scope, existential }: Skolemization): boolean {
  const placeOf = (name: string): number => scope.findLastIndex((bound) => bound.name === name);
  if (functionsOf(args).has(symbol) || [...variablesOf(args)].some((name) => placeOf(name) < 0)) return false;
  const isArgument = (term: Term): boolean => args.some((arg) => sameTerm(arg, term));
  const free = freeVariablesOf(existential);
  function isFixed(term: Term): boolean {
    if (term.kind === "application") return isArgument(term) || term.args.every(isFixed);
    if (!free.has(term.name) || isArgument(term)) return true;
    const around = scope.slice(0, placeOf(term.name) + 1);
    // An existential variable is itself fixed by the universal ones around it.
    return [...universalsIn(around)].every((name) => isArgument(variable(name)));
  }
  return literalsOf(existential).every((literal) => literal.args.every(isFixed));
}

/** One for each existential that binds the name. */
function* skolemizations(
  formula: Nnf,
  name: string,
  term: Term,
  scope: readonly Bound[],
): Generator<Skolemization> {
  if (isEquivalence(formula)) return;
  const bound = (names: readonly string[]): Bound[] =>
    names.map((other) => ({ name: other, isUniversal: formula.kind === "forall" }));
  if (formula.kind === "exists" && formula.variables.includes(name)) {
    const others = formula.variables.filter((other) => other !== name);
    const earlier = others.filter((other) => variablesOf([term]).has(other));
    const later = others.filter((other) => !earlier.includes(other));
    yield {
      scope: [...scope, ...bound(earlier)],
      existential: quantified("exists", [name, ...later], formula.body),
      result: quantified("exists", others, instantiate(formula.body, new Map([[name, term]]))),
    };
  }
  const inner = isQuantified(formula) ? [...scope, ...bound(formula.variables)] : scope;
  for (const child of childrenOf(formula))
    for (const found of skolemizations(child, name, term, inner))
      yield { ...found, result: mapChildren(formula, (other) => (other === child ? found.result : other)) };
}
