/** The Skolem functions and defined predicates that clausification invents. */
import type { Fact, Theory } from "../../../fpc/tableau/index.js";

const countOf = new WeakMap<Theory, number>();

/** No file can hold the name, since it is not quoted and has a `#`. */
export function freshSymbol(theory: Theory, stem: string): string {
  const count = (countOf.get(theory) ?? 0) + 1;
  countOf.set(theory, count);
  return `${stem}#${count}`;
}

/** A symbol's axiom enters the theory when a proof first uses it, and not before. */
export function once(write: () => Fact): () => Fact {
  let fact: Fact | undefined;
  return () => (fact ??= write());
}
