// What the page and its worker say to each other. A worker does one job.
import type { Progress } from "../../library/options.js";
import type { Result } from "../../library/result.js";
import type { PrintedStatement } from "../report/statement.js";

export interface Inputs {
  readonly problem: File | undefined;
  /** Without one, the built-in search looks for it. */
  readonly proof: File | undefined;
  readonly includes: readonly File[];
}

/** A file that a check can make. It is made on demand, since it takes time and memory that a verdict does not. */
export type Product = "certificate" | "report";

export interface Job extends Inputs {
  readonly product?: Product;
}

export interface Done {
  readonly result: Result;
  readonly statement?: PrintedStatement;
  readonly file?: Blob;
}

export type FromWorker = { readonly progress: Progress } | Done;

/** What a result calls each input. Two files of one name are told apart, so that a place is in one of them. */
export function nameOf(role: "problem" | "proof", inputs: Inputs): string | undefined {
  const name = inputs[role]?.name;
  return name !== undefined && inputs.problem?.name === inputs.proof?.name ? `${name} (${role})` : name;
}
