import type { Term } from "./term.js";
import type { Terms } from "./terms.js";

/** A term, and all the terms in it. */
export function partsOf(terms: Terms, root: Term): Set<Term> {
  const parts = new Set([root]);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  terms.budget.tick(parts.size);
  return parts;
}
