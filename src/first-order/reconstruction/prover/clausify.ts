/**
 * A clause form in which each clause can prove itself from its formula. Subformulas get names where that keeps the
 * size linear, and where they are quantified and occur twice, so that they cancel without being opened.
 */
import type { Budget } from "../../../base/budget.js";
import {
  absurd,
  close,
  type Fact,
  type Hypothesis,
  instance,
  operand,
  split,
  type Tableau,
  type Ledger,
} from "../../../fpc/tableau/index.js";
import {
  type Chain,
  type Equivalence,
  freeVariablesOf,
  instantiate,
  negate,
  type Nnf,
  type Quantified,
  quantified,
  unfold,
} from "../../../logic/nnf.js";
import type * as logic from "../../../logic/term.js";
import { type Clause, isTautology } from "../clause/clause.js";
import { EMPTY_SCOPE, type Scope, type Signature, variableName } from "../clause/signature.js";
import { type Head, type Literal, mapVariables, type Term, variable, variablesIn } from "../clause/terms.js";
import type { Workspace } from "../clause/workspace.js";
import { canonicalKey, hasEquivalence, isAffirmative, repeatedQuantifications } from "./subformulas.js";
import { freshSymbol, once } from "./symbols.js";

/** A disjunction may multiply out to this many clauses, or to as many as one of its operands has. */
const PRODUCT_LIMIT = 16;

/** One clause of a subformula. */
interface Piece {
  readonly literals: readonly Literal[];
  /** Refutes an instance of the subformula. */
  readonly expand: (hypothesis: Hypothesis, use: Use) => Tableau;
}

/** The instance of a clause that a proof needs. */
interface Use {
  readonly termsFor: (terms: readonly Term[]) => logic.Term[];
  readonly close: (literal: Hypothesis) => Tableau;
}

interface Definition {
  readonly head: Head;
  readonly variables: readonly string[];
  /** Affirmative. */
  readonly body: Nnf;
  readonly fact: () => Fact;
  /** The signs with which the name has been used. */
  readonly signs: Set<boolean>;
}

/** A closed formula. Its hypothesis is asked for only if a proof uses it. */
export interface Root {
  readonly formula: Nnf;
  readonly hypothesis: () => Hypothesis;
}

export function clausify(roots: readonly Root[], workspace: Workspace, budget: Budget): Clause[] {
  const formulas = roots.map(({ formula }) => formula);
  return new Clausifier(workspace, repeatedQuantifications(formulas, budget), budget).clausesOf(roots);
}

class Clausifier {
  private readonly ledger: Ledger;
  private readonly signature: Signature;
  private readonly definitions = new Map<string, Definition>();
  private readonly pending: { readonly definition: Definition; readonly sign: boolean }[] = [];
  /** Sides of equivalences that hold further equivalences. */
  private readonly nestedSides = new Set<Nnf>();
  private variableCount = 0;

  constructor(
    { ledger, signature }: Workspace,
    private readonly repeated: ReadonlySet<string>,
    private readonly budget: Budget,
  ) {
    this.ledger = ledger;
    this.signature = signature;
  }

  clausesOf(roots: readonly Root[]): Clause[] {
    const clauses = roots.flatMap((root) =>
      this.pieces(root.formula, EMPTY_SCOPE).map((piece) => this.clauseOf(piece, root.hypothesis)),
    );
    for (const { definition, sign } of this.pending) {
      for (const piece of this.meaning(definition, sign)) clauses.push(this.clauseOf(piece, definition.fact));
    }
    return clauses.filter((clause) => !isTautology(clause));
  }

  private clauseOf({ literals, expand }: Piece, root: () => Hypothesis): Clause {
    const { signature } = this;
    const variables = [...variablesIn(literals)];
    this.budget.tick(4 + literals.length);
    return {
      literals: literals.map((literal) => mapVariables(literal, (old) => variable(variables.indexOf(old)))),
      variableCount: variables.length,
      origin: {
        kind: "expansion",
        expand(values, closeLiteral) {
          const valueOf = (old: Term): Term =>
            variables.includes(old) ? values[variables.indexOf(old)] : signature.anything;
          const termsFor: Use["termsFor"] = (terms) =>
            signature.exportTerms(terms.map((term) => mapVariables(term, valueOf)));
          return expand(root(), { termsFor, close: closeLiteral });
        },
      },
    };
  }

  private pieces(formula: Nnf, scope: Scope): Piece[] {
    const isNamed =
      this.nestedSides.has(formula) ||
      (this.repeated.size > 0 &&
        "variables" in formula &&
        this.repeated.has(canonicalKey(formula, this.budget)));
    return isNamed ? [this.named(formula, scope)] : this.opened(formula, scope);
  }

  private opened(formula: Nnf, scope: Scope): Piece[] {
    this.budget.tick(2);
    switch (formula.kind) {
      case "literal":
        return [
          { literals: [this.signature.importLiteral(formula, scope)], expand: (h, use) => use.close(h) },
        ];
      case "truth":
        return formula.value ? [] : [{ literals: [], expand: absurd }];
      case "and":
        return formula.operands.flatMap((conjunct, i) =>
          within(this.pieces(conjunct, scope), (h) => operand(h, i)),
        );
      case "or":
        return this.disjunction(formula, scope);
      case "iff":
      case "xor":
        return this.equivalence(formula, scope);
      case "forall": {
        const { inner, values } = this.bind(formula.variables, scope);
        return within(this.pieces(formula.body, inner), (h, use) => instance(h, use.termsFor(values)));
      }
      case "exists":
        return this.skolemized(formula, scope);
    }
  }

  private bind(names: readonly string[], outer: Scope): { inner: Scope; values: Term[] } {
    const values = names.map(() => variable(this.variableCount++));
    return { inner: new Map([...outer, ...names.map((name, i) => [name, values[i]] as const)]), values };
  }

  private disjunction({ operands }: Chain, scope: Scope, mayName = true): Piece[] {
    const alternatives = operands.map((disjunct) => this.pieces(disjunct, scope));
    if (alternatives.some(({ length }) => length === 0)) return [];
    let count = 1;
    alternatives.forEach(({ length }, i) => {
      if (mayName && length > 1 && count > 1 && count * length > PRODUCT_LIMIT) {
        alternatives[i] = [this.named(operands[i], scope)];
      } else count *= length;
    });
    return Array.from({ length: count }, (_, index): Piece => {
      let rest = index;
      const chosen = alternatives.map((pieces) => {
        const piece = pieces[rest % pieces.length];
        rest = Math.floor(rest / pieces.length);
        return piece;
      });
      this.budget.tick(chosen.length);
      return {
        literals: chosen.flatMap(({ literals }) => literals),
        expand: (h, use) =>
          split(
            h,
            chosen.map(({ expand }, i) => expand(operand(h, i), use)),
          ),
      };
    });
  }

  /** The halves of an unfolding are no formulas of their own to the tableau, so only their operands can be named. */
  private equivalence(formula: Equivalence, scope: Scope): Piece[] {
    const unfolded = unfold(formula);
    const sides = unfolded.operands.flatMap((half) => ("operands" in half ? half.operands : []));
    for (const side of sides) if (hasEquivalence(side)) this.nestedSides.add(side);
    if (unfolded.kind === "and") return this.opened(unfolded, scope);
    // Each side takes part in several products, so one with many clauses is named.
    for (const side of sides) {
      if (this.pieces(side, scope).length ** 2 > PRODUCT_LIMIT) this.nestedSides.add(side);
    }
    return this.disjunction(unfolded, scope, false);
  }

  private skolemized(formula: Quantified, scope: Scope): Piece[] {
    const { ledger, signature } = this;
    const outer = valuesOfFree(formula, scope);
    const args = [...variablesIn([...outer.values()])];
    const symbol = freshSymbol(ledger, "skolem");
    const fact = once(() => {
      const values = new Map([...outer].map(([name, value]) => [name, signature.exportTerm(value)]));
      return ledger.skolemize(symbol, args.map(variableName), instantiate(formula, values) as Quantified);
    });
    const [first, ...others] = formula.variables;
    const inner = new Map(scope).set(first, signature.head("function", symbol, args.length).apply(args));
    this.budget.tick(scope.size);
    return this.pieces(quantified("exists", others, formula.body), inner).map(({ literals, expand }) => ({
      literals,
      expand(h, use) {
        const choice = instanceOrSelf(fact(), use.termsFor(args));
        return split(choice, [close(h, operand(choice, 0)), expand(operand(choice, 1), use)]);
      },
    }));
  }

  /** The formula implies its name, or the negation of its negation's name. */
  private named(formula: Nnf, scope: Scope): Piece {
    const definition = this.definitionOf(formula);
    const sign = isAffirmative(formula);
    if (!definition.signs.has(sign)) this.pending.push({ definition, sign });
    definition.signs.add(sign);
    const args = [...valuesOfFree(formula, scope).values()];
    return {
      literals: [(sign ? definition.head : definition.head.opposite).apply(args)],
      expand(h, use) {
        const half = operand(instanceOrSelf(definition.fact(), use.termsFor(args)), sign ? 1 : 0);
        return split(half, [use.close(operand(half, 0)), close(h, operand(half, 1))]);
      },
    };
  }

  private definitionOf(formula: Nnf): Definition {
    const key = canonicalKey(formula, this.budget);
    let definition = this.definitions.get(key);
    if (definition === undefined) {
      const symbol = freshSymbol(this.ledger, "name");
      const variables = [...freeVariablesOf(formula)];
      const body = isAffirmative(formula) ? formula : negate(formula);
      const head = this.signature.head("predicate", symbol, variables.length);
      const fact = once(() => this.ledger.define(symbol, variables, body));
      this.definitions.set(key, (definition = { head, variables, body, fact, signs: new Set() }));
    }
    return definition;
  }

  /** The clauses by which a name with this sign implies what it stands for. */
  private meaning({ head, variables, body }: Definition, sign: boolean): Piece[] {
    const { inner, values } = this.bind(variables, EMPTY_SCOPE);
    const unless = (sign ? head.opposite : head).apply(values);
    return this.opened(sign ? body : negate(body), inner).map(({ literals, expand }) => ({
      literals: [unless, ...literals],
      expand(fact, use) {
        const half = operand(instanceOrSelf(fact, use.termsFor(values)), sign ? 0 : 1);
        return split(half, [use.close(operand(half, 0)), expand(operand(half, 1), use)]);
      },
    }));
  }
}

/** The pieces of a part, as pieces of the whole that `descend` gets the part from. */
function within(pieces: readonly Piece[], descend: (whole: Hypothesis, use: Use) => Hypothesis): Piece[] {
  return pieces.map(({ literals, expand }) => ({
    literals,
    expand: (h, use) => expand(descend(h, use), use),
  }));
}

function instanceOrSelf(fact: Hypothesis, terms: readonly logic.Term[]): Hypothesis {
  return terms.length === 0 ? fact : instance(fact, terms);
}

/** In the order of first occurrence. */
function valuesOfFree(formula: Nnf, scope: Scope): Scope {
  const values = new Map<string, Term>();
  for (const name of freeVariablesOf(formula)) {
    const value = scope.get(name);
    if (value === undefined) throw new Error(`the variable ${name} is free in a step`);
    values.set(name, value);
  }
  return values;
}
