import {
  assume,
  close,
  type Fact,
  type Hypothesis,
  instance,
  open,
  operand,
  split,
  type Tableau,
  type Ledger,
  witness,
} from "../../../fpc/tableau/index.js";
import { instantiate, negate, type Nnf, type Quantified, quantified } from "../../../logic/nnf.js";
import {
  type Application,
  type Substitution,
  substituteAll,
  variable,
  variablesOf,
} from "../../../logic/term.js";
import { instanceAt } from "../formula/refutation.js";
import { childrenOf, exactKey, extend, isEquivalence, mapChildren } from "../formula/syntax.js";
import type { Plan } from "./plan.js";

/** What a Skolem symbol chooses: the first variable of an existential, given its arguments. */
export interface Choice {
  readonly symbol: string;
  readonly variables: readonly string[];
  readonly existential: Quantified;
}

/** The Skolem symbols so far, each with its choice axiom. */
export class Choices {
  private readonly made = new Map<string, { readonly key: string; readonly axiom: Fact }>();

  constructor(private readonly ledger: Ledger) {}

  axiomOf(symbol: string): Fact | undefined {
    return this.made.get(symbol)?.axiom;
  }

  /** Whether each of the plan's symbols is new or was introduced for the same choice. */
  allow(plan: Plan): boolean {
    const keys = new Map<string, string>();
    return choicesOf(plan).every((choice) => {
      const [{ symbol }, key] = [choice, keyOf(choice)];
      const earlier = keys.get(symbol) ?? this.made.get(symbol)?.key;
      keys.set(symbol, key);
      return earlier === undefined ? !this.ledger.backbone.mentions(symbol) : earlier === key;
    });
  }

  /** The choice axiom. The symbol is new, or was introduced for the same choice. */
  make(choice: Choice): Fact {
    const { symbol, variables, existential } = choice;
    let made = this.made.get(symbol);
    if (!made) {
      made = { key: keyOf(choice), axiom: this.ledger.skolemize(symbol, variables, existential) };
      this.made.set(symbol, made);
    }
    return made.axiom;
  }

  /** Puts the plan's terms for their variables in `fact`, which states the plan's formula. */
  apply(plan: Plan, fact: Fact): Fact {
    for (const choice of choicesOf(plan)) this.make(choice);
    const { formula, terms, dummies } = plan;
    const results = new Map<Nnf, Nnf>();
    const unquantified = (part: Nnf): Nnf => {
      let result = isEquivalence(part) ? part : mapChildren(part, unquantified);
      if (part.kind === "exists" && terms.has(part.variables[0]))
        result = quantified(
          "exists",
          part.variables.filter((name) => !terms.has(name)),
          results.get(part.body) as Nnf,
        );
      results.set(part, result);
      return result;
    };

    // Universals that come to stand together form one block of the denial, which the first of them opens.
    const opening = (
      denial: Hypothesis,
      scope: Substitution,
      next: (body: Hypothesis, scope: Substitution) => Tableau,
    ): Tableau => {
      const body = witness(denial);
      return open(body, next(body, extend(scope, (denial.shape as Quantified).variables, body.variables)));
    };
    const refute = (
      part: Nnf,
      given: Hypothesis,
      denial: Hypothesis,
      scope: Substitution,
      opened: boolean,
    ): Tableau => {
      if (!opened && results.get(part) === part) return close(given, denial);
      if (part.kind === "forall") {
        const inside = (body: Hypothesis, inner: Substitution): Tableau =>
          refute(
            part.body,
            instance(given, substituteAll(part.variables.map(variable), inner)),
            body,
            inner,
            results.get(part.body)?.kind === "forall",
          );
        return opened ? inside(denial, scope) : opening(denial, scope, inside);
      }
      if (part.kind === "exists") return choose(part, 0, given, denial, scope, opened);
      const branches = childrenOf(part).map((child, i) =>
        refute(child, operand(given, i), operand(denial, i), scope, false),
      );
      return split(part.kind === "or" ? given : denial, branches);
    };
    const choose = (
      part: Quantified,
      index: number,
      given: Hypothesis,
      denial: Hypothesis,
      scope: Substitution,
      opened: boolean,
    ): Tableau => {
      if (index === part.variables.length) return refute(part.body, given, denial, scope, opened);
      const term = terms.get(part.variables[index]);
      if (!term) {
        const body = witness(given);
        return open(body, refute(part.body, body, instance(denial, body.variables), scope, false));
      }
      const axiom = instanceAt(this.axiomOf(term.symbol) as Fact, substituteAll(term.args, scope));
      return split(axiom, [
        close(operand(axiom, 0), given),
        choose(part, index + 1, operand(axiom, 1), denial, scope, opened),
      ]);
    };

    const result = substituted(unquantified(formula), terms);
    const denial = assume(negate(quantified("forall", dummies, result)));
    const tableau =
      dummies.length === 0
        ? refute(formula, fact, denial, new Map(), false)
        : opening(denial, new Map(), (body, scope) =>
            refute(formula, fact, body, scope, result.kind === "forall"),
          );
    return this.ledger.lemma(denial, tableau);
  }
}

function keyOf({ variables, existential }: Choice): string {
  return exactKey(quantified("forall", variables, existential));
}

/** The plan's choices, outermost first. */
function choicesOf({ formula, terms }: Plan): Choice[] {
  const choices: Choice[] = [];
  function collect(part: Nnf): void {
    if (part.kind === "exists")
      for (const [i, name] of part.variables.entries()) {
        const term = terms.get(name);
        if (!term) break;
        const existential = substituted(
          quantified("exists", part.variables.slice(i), part.body),
          terms,
        ) as Quantified;
        choices.push({ symbol: term.symbol, variables: [...variablesOf(term.args)], existential });
      }
    if (!isEquivalence(part)) for (const child of childrenOf(part)) collect(child);
  }
  collect(formula);
  return choices;
}

/** Replaces the free variables that have a term. Its arguments are meant to be captured by their quantifiers. */
function substituted(formula: Nnf, terms: ReadonlyMap<string, Application>): Nnf {
  if (formula.kind === "literal") return instantiate(formula, terms);
  const bound = formula.kind === "exists" ? formula.variables.filter((name) => terms.has(name)) : [];
  const free = bound.length > 0 ? new Map([...terms].filter(([name]) => !bound.includes(name))) : terms;
  return mapChildren(formula, (child) => substituted(child, free));
}
