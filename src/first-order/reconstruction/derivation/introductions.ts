// Which step brings in each symbol that the problem does not have, and what it means by it.
import { EQUALITY } from "../../../logic/formula.js";
import {
  chain,
  equation,
  freeVariablesOf,
  freshVariableName,
  type Literal,
  negate,
  type Nnf,
  quantified,
} from "../../../logic/nnf.js";
import { type Term, variable, variablesOf } from "../../../logic/term.js";
import { flatten, functionsOf, isEquivalence, literalsOf, prefixOf, symbolsOf } from "../formula/syntax.js";
import type { Node } from "./graph.js";
import { afterPrerequisites } from "./order.js";

export type Introduction =
  /** The step follows from `∀ variables. symbol(variables) ⇔ body`. */
  | {
      readonly kind: "predicate";
      readonly symbols: readonly [string];
      readonly variables: readonly string[];
      readonly body: Nnf;
    }
  /** The step is a Skolemization of a valid formula. */
  | { readonly kind: "functions"; readonly symbols: readonly string[]; readonly valid: Nnf }
  | { readonly kind: "faulty"; readonly symbols: readonly [string]; readonly reason: string };

export class Introductions {
  /** The symbols of the problem's formulas that the proof uses. Any other can be introduced. */
  private readonly given = new Set<string>();
  private readonly introducers = new Map<string, Node>();
  private readonly meanings = new Map<Node, Introduction>();

  /** `nodes` has parents first. */
  constructor(
    private readonly nodes: readonly Node[],
    conjecture: Nnf,
  ) {
    symbolsOf(conjecture, this.given);
    for (const node of nodes)
      if (node.kind === "leaf") for (const symbol of node.symbols) this.given.add(symbol);
    for (const node of nodes)
      if (node.kind === "inference" && claimsToSkolemize(node))
        this.claim(node, this.unexplainedFunctionsIn(node, node.parents));
    for (const node of nodes) {
      if (node.kind !== "introduced") continue;
      const { announced } = node;
      const isNew = (symbol: string): boolean =>
        !this.given.has(symbol) &&
        !this.introducers.has(symbol) &&
        (announced.length === 0 || announced.includes(symbol));
      const meaning = introductionBy(node.formula, isNew);
      if (!meaning) continue;
      this.meanings.set(node, meaning);
      this.claim(node, meaning.symbols);
    }
  }

  by(node: Node): Introduction | undefined {
    return this.meanings.get(node);
  }

  /** Whether the problem, or another step than this one, brings in the symbol. */
  isTaken(symbol: string, node: Node): boolean {
    return this.given.has(symbol) || (this.introducers.get(symbol) ?? node) !== node;
  }

  /** The step's symbols that come neither from the problem nor from those parents. */
  unexplainedIn(node: Node, parents: readonly Node[]): string[] {
    return [...node.symbols].filter(
      (symbol) => !this.given.has(symbol) && !parents.some(({ symbols }) => symbols.has(symbol)),
    );
  }

  unexplainedFunctionsIn(node: Node, parents: readonly Node[]): string[] {
    const unexplained = this.unexplainedIn(node, parents);
    if (unexplained.length === 0) return [];
    const functions = functionsOf(literalsOf(node.formula).flatMap(({ args }) => args));
    return unexplained.filter((symbol) => functions.has(symbol));
  }

  /** Parents first, and each symbol's introduction before its other uses, as far as that can be. */
  order(): Node[] {
    const placed = afterPrerequisites(this.nodes, (node) => [
      ...node.parents,
      ...[...node.symbols]
        .flatMap((symbol) => this.introducers.get(symbol) ?? [])
        .filter((other) => other !== node),
    ]);
    return [...new Set([...placed, ...this.nodes])];
  }

  private claim(node: Node, symbols: readonly string[]): void {
    for (const symbol of symbols) if (!this.introducers.has(symbol)) this.introducers.set(symbol, node);
  }
}

export function claimsToSkolemize(node: Node): boolean {
  return (
    node.hasStatus("esa") ||
    node.announced.length > 0 ||
    node.rules.some((rule) => /skolem|clausify|deny/.test(rule))
  );
}

function introductionBy(formula: Nnf, isNew: (symbol: string) => boolean): Introduction | undefined {
  const { variables, body } = prefixOf(formula);
  return (
    equivalenceDefinition(body, isNew) ??
    functionDefinition(variables, body, isNew) ??
    choiceAxiom(variables, body, isNew) ??
    implicationDefinition(body, isNew)
  );
}

/** `d(x̄) ⇔ A`, either way round and with any negations. */
export function equivalenceDefinition(
  formula: Nnf,
  isNew: (symbol: string) => boolean,
): Introduction | undefined {
  if (!isEquivalence(formula)) return undefined;
  for (const [head, other] of [
    [formula.left, formula.right],
    [formula.right, formula.left],
  ]) {
    if (!isHead(head, isNew) || !areDistinctVariables(head.args)) continue;
    const symbols = [head.predicate] as const;
    const variables = [...variablesOf(head.args)];
    if (symbolsOf(other).has(head.predicate))
      return {
        kind: "faulty",
        symbols,
        reason: `the definition of ${head.predicate} mentions ${head.predicate} itself`,
      };
    const loose = [...freeVariablesOf(other)].find((name) => !variables.includes(name));
    if (loose !== undefined)
      return {
        kind: "faulty",
        symbols,
        reason: `the definition of ${head.predicate} depends on ${loose}, which is not among its arguments`,
      };
    return {
      kind: "predicate",
      symbols,
      variables,
      body: head.positive === (formula.kind === "iff") ? other : negate(other),
    };
  }
  return undefined;
}

/** `±d(t̄) ∨ A`. The literal is defined to hold in no more cases than that needs. */
function implicationDefinition(formula: Nnf, isNew: (symbol: string) => boolean): Introduction | undefined {
  const operands = flatten("or", formula);
  const head = operands.findLast((operand) => isHead(operand, isNew));
  if (!head) return undefined;
  const rest = chain(
    "or",
    operands.filter((operand) => operand !== head),
  );
  if (symbolsOf(rest).has(head.predicate)) return undefined;
  const plain = areDistinctVariables(head.args);
  const variables = plain ? [...variablesOf(head.args)] : head.args.map(() => freshVariableName());
  const elsewhere = plain ? [] : head.args.map((arg, i) => equation(variable(variables[i]), arg, false));
  const unneeded = chain("or", operands.length > 1 ? [...elsewhere, rest] : elsewhere);
  const body = quantified(
    "forall",
    [...freeVariablesOf(unneeded)].filter((name) => !variables.includes(name)),
    unneeded,
  );
  return {
    kind: "predicate",
    symbols: [head.predicate],
    variables,
    body: head.positive ? negate(body) : body,
  };
}

/** `f(x̄) = t`, either way round. */
function functionDefinition(
  variables: readonly string[],
  formula: Nnf,
  isNew: (symbol: string) => boolean,
): Introduction | undefined {
  if (formula.kind !== "literal" || formula.predicate !== EQUALITY || !formula.positive) return undefined;
  for (const [head, other] of [formula.args, formula.args.toReversed()]) {
    if (head.kind === "variable" || !isNew(head.symbol) || !areDistinctVariables(head.args)) continue;
    if (functionsOf([other]).has(head.symbol) || variablesOf([head, other]).size > head.args.length) continue;
    const value = freshVariableName();
    const valid = quantified(
      "forall",
      variables,
      quantified("exists", [value], equation(variable(value), other)),
    );
    return { kind: "functions", symbols: [head.symbol], valid };
  }
  return undefined;
}

/** `(∃ȳ. A) ⇒ A[f̄(x̄)/ȳ]`. */
function choiceAxiom(
  variables: readonly string[],
  formula: Nnf,
  isNew: (symbol: string) => boolean,
): Introduction | undefined {
  if (formula.kind !== "or" || formula.operands.length !== 2 || formula.operands[0].kind !== "forall")
    return undefined;
  const [denied, chosen] = formula.operands;
  const before = symbolsOf(denied);
  const functions = functionsOf(literalsOf(chosen).flatMap(({ args }) => args));
  const symbols = [...functions].filter((symbol) => !before.has(symbol) && isNew(symbol));
  const valid = quantified("forall", variables, chain("or", [denied, negate(denied)]));
  return symbols.length > 0 ? { kind: "functions", symbols, valid } : undefined;
}

function isHead(formula: Nnf, isNew: (symbol: string) => boolean): formula is Literal {
  return formula.kind === "literal" && formula.predicate !== EQUALITY && isNew(formula.predicate);
}

function areDistinctVariables(terms: readonly Term[]): boolean {
  return terms.every(({ kind }) => kind === "variable") && variablesOf(terms).size === terms.length;
}
