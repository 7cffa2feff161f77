// What the page and its worker say to each other. A worker does one job.
import type { Progress } from "../../library/options.js";
import type { Result } from "../../library/result.js";

export interface Inputs {
  readonly problem: File | undefined;
  readonly proof: File;
  readonly includes: readonly File[];
}

/** A file that a check can make. It is made on demand, since it takes time and memory that a verdict does not. */
export type Product = "certificate" | "report";

export interface Job extends Inputs {
  readonly product?: Product;
}

export interface Done {
  readonly result: Result;
  readonly file?: Blob;
}

export type FromWorker = { readonly progress: Progress } | Done;
