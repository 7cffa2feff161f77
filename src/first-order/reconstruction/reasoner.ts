import type { Fact, Ledger } from "../../fpc/tableau/index.js";
import { instantiate, negate, type Nnf } from "../../logic/nnf.js";
import { type Hint, isClause, proveClause } from "./clause/index.js";
import type { Effort } from "./effort.js";
import { type Definitions, Entailment } from "./formula/index.js";
import { extend, mapChildren } from "./formula/syntax.js";
import { prove } from "./prover/index.js";

/** That a formula follows from some facts. */
export interface Obligation {
  readonly goal: Nnf;
  readonly parents: readonly Fact[];
  readonly hint?: Hint;
  /** What may be folded and unfolded on the way. */
  readonly definitions?: Definitions;
}

export type Answer = ReturnType<typeof prove>;

/** Tries the procedures for a step, from the most specialized to the general prover. */
export class Reasoner {
  readonly entailment: Entailment;

  constructor(private readonly ledger: Ledger) {
    this.entailment = new Entailment(ledger, ledger.backbone.budget);
  }

  /** By the procedures that follow a step's shape. They never show that it is wrong. */
  derive({ goal, parents, hint, definitions }: Obligation, effort: Effort = "quick"): Fact | undefined {
    const { ledger, entailment } = this;
    const asClause = (clause: Nnf): Fact | undefined =>
      proveClause(
        ledger,
        clause,
        parents,
        hint ?? { rule: "", premises: [...parents.keys()] },
        effort,
        entailment.budget,
      );
    if (!definitions?.size) {
      // Between clauses, a long search by shape finds nothing that the other methods do not.
      const isClausal = isClause(goal) && parents.every(({ formula }) => isClause(formula));
      return (
        asClause(goal) ??
        (isClausal && effort === "thorough" ? undefined : entailment.proveWith(effort, goal, parents))
      );
    }
    return (
      entailment.proveWith(effort, goal, parents, definitions) ??
      entailment.proveWith(effort, goal, [...parents, ...factsOf(definitions)]) ??
      this.foldedFrom(goal, definitions, asClause)
    );
  }

  /** By all that comes after a quick `derive`: the general prover, and the thorough tries. */
  decide(obligation: Obligation): Answer {
    const { goal, parents, definitions } = obligation;
    const generally = (effort: Effort): Answer =>
      prove(this.ledger, goal, [...parents, ...factsOf(definitions)], effort, this.entailment.budget);
    const answer = generally("quick");
    if (answer.kind !== "unknown") return answer;
    const fact = this.derive(obligation, "thorough");
    return fact ? { kind: "proved", fact } : generally("thorough");
  }

  settle(obligation: Obligation): Answer {
    const fact = this.derive(obligation);
    return fact ? { kind: "proved", fact } : this.decide(obligation);
  }

  /** For a clause that was inferred, and then had some of its literals named. */
  private foldedFrom(
    goal: Nnf,
    definitions: Definitions,
    asClause: (clause: Nnf) => Fact | undefined,
  ): Fact | undefined {
    const unfolded = unfold(goal, definitions);
    const clause = isClause(unfolded) ? asClause(unfolded) : undefined;
    if (!clause) return undefined;
    const fact = this.entailment.prove(goal, [clause], definitions);
    this.ledger.forget(clause);
    return fact;
  }
}

function factsOf(definitions: Definitions | undefined): Fact[] {
  return [...(definitions?.values() ?? [])].map(({ fact }) => fact);
}

function unfold(formula: Nnf, definitions: Definitions): Nnf {
  if (formula.kind !== "literal") return mapChildren(formula, (child) => unfold(child, definitions));
  const definition = definitions.get(formula.predicate);
  if (definition?.variables.length !== formula.args.length) return formula;
  const body = instantiate(definition.body, extend(new Map(), definition.variables, formula.args));
  return formula.positive ? body : negate(body);
}
