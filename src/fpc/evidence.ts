import type { Polarized } from "../logic/polarized.js";
import type { Definition, Index } from "./definition.js";

/** Where the kernel keeps a formula. */
export interface Slot {
  readonly formula: Polarized;
}

/** A certificate for one sequent, whose store starts with the premises. */
export interface Evidence<C> {
  readonly definition: Definition<C>;
  readonly certificate: C;
  readonly premises?: readonly { readonly index: Index; readonly slot: Slot }[];
}
