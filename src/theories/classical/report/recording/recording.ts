// What a check leaves for its report. It is plain data, so that it can move to another thread.
import type { Place } from "../../../../base/failure.js";
import type { Refused } from "../../../../kernel/index.js";
import type { Inference } from "../../../shared/steps/data.js";

export type RecordedProof = LkfProof | ClausalProof | RecordedModel;

export interface LkfProof {
  readonly kind: "lkf";
  /** The kernel accepted every step of these, up to the conclusion or its refusal. */
  readonly frames: readonly Int32Array[];
  readonly refusal?: Refused;
  readonly places: ReadonlyMap<number, Place>;
  readonly introduced: readonly string[];
  /** Where the front end failed, if the frames hold all that it wrote before. */
  readonly failing?: Place;
  readonly derivation?: readonly ProverStep[];
  readonly certificate?: object;
}

export interface ProverStep {
  readonly place: Place;
  readonly rule: string;
  readonly formula: string;
  readonly parents: readonly number[];
  readonly isGoal: boolean;
}

/** The last lemmas of a SAT proof, and the clauses that they cite. */
export interface ClausalProof {
  readonly kind: "clausal";
  readonly clauses: readonly RecordedClause[];
  readonly omittedLemmas: number;
  /** The proof had no hints of its own, or mere advice. */
  readonly isElaborated: boolean;
}

export type RecordedClause = { readonly input: number } | RecordedLemma;

export interface RecordedLemma {
  readonly place: Place;
  readonly literals: readonly number[];
  readonly kernel: "accepted" | "refused" | "unseen";
  readonly inference?: Inference;
}

export interface RecordedModel {
  readonly kind: "model";
  readonly literals: readonly number[];
  /** The number of the first clause that it does not satisfy. */
  readonly falsified?: number;
}
