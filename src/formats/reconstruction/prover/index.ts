/** Decides any first-order step as far as a fixed amount of work allows. */
import type { Budget } from "../../../budget.js";
import { assume, type Fact, type Theory } from "../../../fpc/tableau/index.js";
import { negate, type Nnf } from "../../../logic/nnf.js";
import { Branch } from "../clause/branch.js";
import { type Clause, copyOf } from "../clause/clause.js";
import { Emitter } from "../clause/emit.js";
import { Workspace } from "../clause/workspace.js";
import { findModel } from "../model/index.js";
import { mayBeInterpreted, vocabularyOf } from "../model/vocabulary.js";
import { clausify } from "./clausify.js";
import { InstanceGenerator } from "./instances.js";
import type { Selection } from "./partners.js";
import { saturate } from "./saturate.js";

export type Answer =
  | { readonly kind: "proved"; readonly fact: Fact }
  /** The parents are true and the goal is false in this structure. */
  | { readonly kind: "counter-model"; readonly model: string }
  /** A complete calculus has run out of inferences, so the goal does not follow. */
  | { readonly kind: "saturated" }
  | { readonly kind: "unknown" };

type Method = Selection | "instances" | "model";

/** Each method starts afresh with more work, so that an easy step is quick whichever method it is easy for. */
const SCHEDULE: readonly (readonly [Method, number])[] = [
  ["always", 20_000],
  ["instances", 50_000],
  ["model", 50_000],
  ["maximal", 100_000],
  ["always", 300_000],
  ["instances", 2_000_000],
  ["model", 1_500_000],
  ["maximal", 2_000_000],
  ["always", 4_000_000],
];
const CLAUSIFICATION_WORK = 10_000_000;
const GROUND_WORK = 20_000_000;
/** For a model to show, once it is known that there is one. */
const ILLUSTRATION_WORK = 500_000;

/** Contradictory instances of these clauses, or the finding that there are none. */
type Finding =
  | { readonly kind: "refuted"; readonly clauses: readonly Clause[]; readonly lemmas?: ReadonlySet<Clause> }
  | Exclude<Answer, { kind: "proved" }>;

const UNKNOWN = { kind: "unknown" } as const;

/** The goal and the parents are any closed formulas. Only what the proof uses enters the theory. */
export function prove(theory: Theory, goal: Nnf, parents: readonly Fact[], budget: Budget): Answer {
  const workspace = new Workspace(theory);
  const denial = assume(negate(goal));
  const roots = [denial, ...parents];
  const formulas = roots.map(({ formula }) => formula);
  const input = budget.attempt(CLAUSIFICATION_WORK, (share) => clausify(roots, workspace, share));
  if (input === undefined) return UNKNOWN;
  const clauses = input;

  function search(method: Method, share: Budget): Finding {
    if (method === "model") {
      const model = findModel(formulas, clauses, workspace.signature, share);
      return model === undefined ? UNKNOWN : { kind: "counter-model", model };
    }
    if (method === "instances") {
      const instances = new InstanceGenerator(workspace, share).refute(clauses);
      return instances === undefined ? UNKNOWN : { kind: "refuted", clauses: instances };
    }
    const result = saturate(clauses, method, share);
    if (result.kind === "refuted") return { kind: "refuted", clauses: [result.empty], lemmas: result.lemmas };
    return result.complete ? { kind: "saturated" } : UNKNOWN;
  }

  /** Where the clauses have no variable, failing to refute them shows that they have a model. */
  function refute(contradictory: readonly Clause[], lemmas?: ReadonlySet<Clause>): Answer | "satisfiable" {
    const tableau = budget.attempt(
      GROUND_WORK,
      (share) =>
        new Emitter(workspace, new Branch(), share, lemmas).refute(
          contradictory.map((clause) => copyOf(clause)),
        ) ?? "satisfiable",
    );
    if (tableau === undefined) return UNKNOWN;
    return tableau === "satisfiable" ? tableau : { kind: "proved", fact: theory.lemma(denial, tableau) };
  }

  function doesNotFollow(finding: Exclude<Finding, { kind: "refuted" }>): Answer {
    if (mayBeInterpreted(vocabularyOf(formulas))) return UNKNOWN;
    if (finding.kind === "counter-model") return finding;
    const shown = budget.attempt(ILLUSTRATION_WORK, (share) => search("model", share));
    return shown?.kind === "counter-model" ? shown : finding;
  }

  if (clauses.every(({ variableCount }) => variableCount === 0)) {
    const answer = refute(clauses);
    return answer === "satisfiable" ? doesNotFollow({ kind: "saturated" }) : answer;
  }
  for (const [method, work] of SCHEDULE) {
    const finding = budget.attempt(work + 100 * clauses.length, (share) => search(method, share)) ?? UNKNOWN;
    if (finding.kind === "unknown") continue;
    if (finding.kind !== "refuted") return doesNotFollow(finding);
    const answer = refute(finding.clauses, finding.lemmas);
    if (answer === "satisfiable") throw new Error("the clauses that a search found contradictory are not");
    return answer;
  }
  return UNKNOWN;
}
