// Reconstruction as a certificate family may use it: one step at a time, or a whole derivation.
import { Failure } from "../../base/failure.js";
import type { Evidence, Slot } from "../../fpc/evidence.js";
import { BackboneProof, type Proof } from "../../fpc/proof.js";
import { absurd, Fact as LedgerFact, Ledger } from "../../fpc/tableau/index.js";
import { list, type Step, word } from "../../logic/derivation.js";
import type { Formula } from "../../logic/formula.js";
import { freeVariablesOf, type Nnf, toNnf, truth } from "../../logic/nnf.js";
import { statementOf } from "../../logic/problem.js";
import type { Definition } from "./formula/index.js";
import { symbolsOf } from "./formula/syntax.js";
import { reconstruct } from "./index.js";
import { Reasoner } from "./reasoner.js";

/** A closed formula that the kernel holds to be true. Its slot has the negation, with a delay around every operand. */
export interface Fact {
  readonly formula: Nnf;
  readonly slot: Slot;
}

/** What follows from a problem's axioms and its negated goal. Each method writes its steps to the proof. */
export interface Facts {
  axiom(index: number): Fact;
  negatedGoal(): Fact;
  /** `∀x̄. (∃y. A) ⇒ A[symbol(x̄)/y]`, for a new function symbol and the first variable `y` of the existential. */
  skolemize(symbol: string, variables: readonly string[], existential: Nnf): Fact;
  /** `∀x̄. symbol(x̄) ⇔ body`, for a new predicate. */
  define(symbol: string, variables: readonly string[], body: Nnf): Fact;
  /** Finds a proof that the formula follows from the parents. */
  derive(formula: Nnf, parents: readonly Fact[]): Fact;
  /** Has the family's own evidence prove the formula. */
  lemma<C>(formula: Nnf, evidence: Evidence<C>): Fact;
  /** Ends the proof, by finding that the parents contradict each other. */
  refute(parents: readonly Fact[]): void;
}

export function factsOf(given: Proof): Facts {
  const proof = ownProof(given);
  const ledger = new Ledger(proof.backbone, proof.problem);
  const reasoner = new Reasoner(ledger);
  const meanings = new Map<Fact, readonly [string, Definition]>();
  let inProblem: ReadonlySet<string> | undefined;

  function admit(symbol: string, variables: readonly string[], body: Nnf): void {
    inProblem ??= symbolsOf(toNnf(statementOf(proof.problem)));
    const fault = (reason: string): Failure => new Failure("rejected", `the symbol ${symbol} ${reason}`);
    if (inProblem.has(symbol) || proof.backbone.mentions(symbol)) throw fault("is not new");
    if (symbolsOf(body).has(symbol)) throw fault("occurs in its own meaning");
    if (new Set(variables).size < variables.length) throw fault("has one variable as two of its arguments");
    const loose = [...freeVariablesOf(body)].find((name) => !variables.includes(name));
    if (loose !== undefined) throw fault(`needs ${loose} as an argument`);
  }

  function derive(goal: Nnf, cited: readonly Fact[]): LedgerFact {
    const [loose] = freeVariablesOf(goal);
    if (loose) throw new TypeError(`a fact is closed, but ${loose} is free in this one`);
    const definitions = new Map(
      cited.map((fact) => meanings.get(fact)).filter((meaning) => meaning !== undefined),
    );
    const parents = cited.filter((fact) => !meanings.has(fact)).map(ownFact);
    const answer = reasoner.settle({ goal, parents, definitions });
    if (answer.kind === "proved") return answer.fact;
    if (answer.kind === "unknown")
      throw new Failure("undecided", "could not reconstruct the step", { code: "not-rebuilt" });
    const details = answer.kind === "counter-model" ? { counterModel: answer.model } : {};
    throw new Failure("rejected", "the step does not follow from its parents", details);
  }

  return {
    axiom: (index) => ledger.axiom(index),
    negatedGoal: () => ledger.negatedGoal(),
    skolemize(symbol, variables, existential) {
      if (existential.kind !== "exists")
        throw new Failure("rejected", `${symbol} is chosen for a formula that is not existential`);
      admit(symbol, variables, existential);
      return ledger.skolemize(symbol, variables, existential);
    },
    define(symbol, variables, body) {
      admit(symbol, variables, body);
      const fact = ledger.define(symbol, variables, body);
      meanings.set(fact, [symbol, { fact, variables, body }]);
      return fact;
    },
    derive,
    lemma: (formula, evidence) => ledger.provedBy(formula, (goal) => proof.lemma(goal, evidence)),
    refute: (parents) => ledger.refute(absurd(derive(truth(false), parents))),
  };
}

/** A line of a derivation. One with no parents is a formula of the problem, unless its role is `definition`. */
export interface DerivedStep {
  readonly name: string;
  /** Closed. */
  readonly formula: Formula;
  /** As in TPTP. A `conjecture` may be cited by a step that negates it. */
  readonly role?: string;
  readonly parents?: readonly string[];
  readonly line?: number;
}

/** Writes the whole proof from a derivation of `$false`, as for TSTP. It finds out itself what new symbols mean. */
export function rebuild(given: Proof, steps: readonly DerivedStep[]): void {
  const { problem, backbone, drained } = ownProof(given);
  const chunks = reconstruct(problem, [steps.map(stepOf)], { backbone }, backbone.budget, "");
  for (const chunk of chunks) drained.push(chunk);
}

function ownProof(proof: Proof): BackboneProof {
  if (proof instanceof BackboneProof) return proof;
  throw new TypeError("expected the proof that `prove` was given, by the same copy of maxchecker");
}

function ownFact(fact: Fact): LedgerFact {
  if (fact instanceof LedgerFact) return fact;
  throw new TypeError("a parent must be a fact that `factsOf` made");
}

function stepOf({ name, formula, role, parents, line = 0 }: DerivedStep): Step {
  const cited = parents?.map((parent) => word(parent));
  // The rule's name claims that the step follows, once its new symbols have a meaning.
  const source = cited && word("inference", [word("consequence"), list(), list(cited)]);
  return { name, language: "fof", role: role ?? (parents ? "plain" : "axiom"), formula, source, line };
}
