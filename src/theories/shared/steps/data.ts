// What a page holds for its script. Steps, clauses and kernel steps refer to each other by index.

export type Status =
  /** The kernel accepted all that was written for the step. */
  | "checked"
  | "failed"
  | "undecided"
  /** The check ended before the kernel got to it. */
  | "unchecked"
  /** The proof was verified without it. */
  | "unused"
  /** These two claim nothing: one is the problem's own, and the other says what is to be proved. */
  | "input"
  | "goal";

export interface ReportData {
  readonly steps: readonly Step[];
  /** The step to open on. */
  readonly first: number;
  readonly kernelSteps: readonly KernelStep[];
  readonly symbols: string[];
  readonly clauses: readonly Clause[];
}

/** Where the user's file has a step. */
export interface Position {
  readonly line?: number;
  readonly offset?: number;
}

export interface Step extends Position {
  readonly name: string;
  readonly rule: string;
  readonly formula: string;
  readonly status: Status;
  readonly parents: readonly number[];
  /** How many more parents it has, which the page leaves out. */
  readonly omittedParents?: number;
  readonly note?: string;
  readonly cause?: { readonly reason: string; readonly counterModel?: string };
  readonly kernelSteps?: readonly number[];
  readonly inference?: Inference;
}

export type KernelStepKind = "input" | "lemma" | "equality" | "skolem" | "definition" | "conclude";

/** An LKF step of the certificate. */
export interface KernelStep {
  readonly kind: KernelStepKind;
  /** What sequents call its slot. */
  readonly label: string;
  /** For an input: which part of the problem it is. */
  readonly source?: string;
  readonly owner?: number;
  /** Its words from the formula on, between commas, so that they cost nothing until they are asked for. */
  readonly words: string;
  /** The kernel step in each slot that it uses. */
  readonly slots: Readonly<Record<number, number>>;
  readonly rules: number;
  /** The words end at the one that the kernel refused. */
  readonly refused?: boolean;
}

/** Literals are as in DIMACS. */
export interface Clause {
  readonly name: string;
  readonly literals: readonly number[];
  readonly step?: number;
}

/** A clausal lemma's justification. A hint that names no live clause is null. */
export interface Inference<C = number> {
  readonly literals: readonly number[];
  readonly witness: readonly (readonly [literal: number, image: number | boolean])[];
  readonly hints: readonly (C | null)[];
  readonly groups: readonly { readonly clause: C; readonly hints: readonly (C | null)[] }[];
}

export function mapInference<C, D>(inference: Inference<C>, map: (clause: C) => D): Inference<D> {
  const mapHints = (hints: readonly (C | null)[]) => hints.map((hint) => (hint === null ? null : map(hint)));
  return {
    ...inference,
    hints: mapHints(inference.hints),
    groups: inference.groups.map(({ clause, hints }) => ({ clause: map(clause), hints: mapHints(hints) })),
  };
}

export function citedBy<C>({ hints, groups }: Inference<C>): C[] {
  const cited = [...hints, ...groups.flatMap((group) => [group.clause, ...group.hints])];
  return [...new Set(cited.filter((clause) => clause !== null))];
}
