/** The Skolem functions and defined predicates that clausification invents. */
import type { Fact, Ledger } from "../../../fpc/tableau/index.js";

const countOf = new WeakMap<Ledger, number>();

/** No file can hold the name, since it is not quoted and has a `#`. */
export function freshSymbol(ledger: Ledger, stem: string): string {
  const count = (countOf.get(ledger) ?? 0) + 1;
  countOf.set(ledger, count);
  return `${stem}#${count}`;
}

/** A symbol's axiom enters the ledger when a proof first uses it, and not before. */
export function once(write: () => Fact): () => Fact {
  let fact: Fact | undefined;
  return () => (fact ??= write());
}
