/** The searches that the prover can run on a set of clauses. */
import type { Budget } from "../../../base/budget.js";
import type { Tableau } from "../../../fpc/tableau/index.js";
import type { Nnf } from "../../../logic/nnf.js";
import { Branch } from "../clause/branch.js";
import { type Clause, copyOf } from "../clause/clause.js";
import { Emitter } from "../clause/emit.js";
import type { Workspace } from "../clause/workspace.js";
import { findModel } from "../model/index.js";
import { InstanceGenerator } from "./instances.js";
import type { Selection } from "./partners.js";
import { saturate } from "./saturate.js";

/** A selection stands for saturation with it. */
export type Method = Selection | "instances" | "model";

/** Formulas, and their clause form. */
export interface ClauseSet {
  readonly workspace: Workspace;
  readonly formulas: readonly Nnf[];
  readonly clauses: readonly Clause[];
}

/** Clauses that contradict each other when one constant is put for all variables. */
export interface Contradiction {
  readonly kind: "contradiction";
  readonly clauses: readonly Clause[];
  readonly lemmas?: ReadonlySet<Clause>;
}

export type NoProof =
  /** The formulas are true in this structure. */
  | { readonly kind: "counter-model"; readonly model: string }
  /** A complete calculus has run out of inferences, so the formulas have a model. */
  | { readonly kind: "saturated" }
  | { readonly kind: "unknown" };

export const SATURATED = { kind: "saturated" } as const;
export const UNKNOWN = { kind: "unknown" } as const;

export function runMethod(
  method: Method,
  { workspace, formulas, clauses }: ClauseSet,
  budget: Budget,
): Contradiction | NoProof {
  if (method === "model") {
    const model = findModel(formulas, clauses, workspace.signature, budget);
    return model === undefined ? UNKNOWN : { kind: "counter-model", model };
  }
  if (method === "instances") {
    const instances = new InstanceGenerator(workspace, budget).refute(clauses);
    return instances === undefined ? UNKNOWN : { kind: "contradiction", clauses: instances };
  }
  const result = saturate(clauses, method, budget);
  if (result.kind === "exhausted") return result.complete ? SATURATED : UNKNOWN;
  return { kind: "contradiction", clauses: [result.empty], lemmas: result.lemmas };
}

export function isGround({ clauses }: ClauseSet): boolean {
  return clauses.every(({ variableCount }) => variableCount === 0);
}

/** Takes the clauses with one constant for all variables. Undefined if they then have a model. */
export function refuteGround(
  { clauses, lemmas }: Omit<Contradiction, "kind">,
  workspace: Workspace,
  budget: Budget,
): Tableau | undefined {
  return new Emitter(workspace, new Branch(), budget, lemmas).refute(clauses.map((clause) => copyOf(clause)));
}
