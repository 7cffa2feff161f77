import type { Definition, Index, Sequent } from "../../../../fpc/definition.js";
import { literal, type Literal } from "../../../../logic/nnf.js";

/** A clause of a chain, by its index among the premises, and the literal that it propagates, or 0 for the conflict. */
export interface Propagation {
  readonly clause: string;
  readonly unit: number;
}

/**
 * A certificate for a chain of unit propagations: one cut for each propagated literal. A false literal is stored
 * under its DIMACS number, and a premise is the negation of a clause.
 */
export type ChainCertificate =
  /** Stores literals, then goes on with the chain from `next`. */
  | { readonly phase: "chain"; readonly chain: readonly Propagation[]; readonly next: number }
  /** Stores literals, then closes with a clause whose literals are all false. */
  | { readonly phase: "conflict"; readonly clause: string }
  /** Under focus on the negation of that clause. */
  | { readonly phase: "focus" }
  /** Stores literals, then closes with a variable that is stored with both signs. 0 is that of the next literal. */
  | { readonly phase: "clash"; readonly variable: number };

const FOCUS = { phase: "focus" } as const;
const CLASH_WITH_NEXT = { phase: "clash", variable: 0 } as const;

export const chainDefinition: Definition<ChainCertificate> = {
  falseClerk: (certificate) => [certificate],
  orClerk: (certificate) => [certificate],

  storeClerk(certificate, sequent) {
    const index = currentLiteral(sequent);
    return [[index, certificate === CLASH_WITH_NEXT ? { phase: "clash", variable: -index } : certificate]];
  },

  decideExpert(certificate) {
    const index = decision(certificate);
    return index === undefined ? [] : [[index, FOCUS]];
  },

  cutExpert(certificate) {
    if (certificate.phase !== "chain") return [];
    const { chain, next } = certificate;
    const { clause, unit } = chain[next];
    return unit === 0
      ? []
      : [[literalOf(unit), { phase: "conflict", clause }, { phase: "chain", chain, next: next + 1 }]];
  },

  trueExpert: () => true,
  andExpert: () => [[FOCUS, FOCUS]],
  initExpert: (_, sequent) => [-currentLiteral(sequent)],
  releaseExpert: () => [CLASH_WITH_NEXT],
};

export function literalOf(dimacs: number): Literal {
  return literal(dimacs > 0, String(Math.abs(dimacs)));
}

function decision(certificate: ChainCertificate): Index | undefined {
  switch (certificate.phase) {
    case "chain": {
      const { clause, unit } = certificate.chain[certificate.next];
      return unit === 0 ? clause : undefined;
    }
    case "conflict":
      return certificate.clause;
    case "clash":
      return certificate.variable;
    case "focus":
      return undefined;
  }
}

function currentLiteral({ current }: Sequent): number {
  const formula = current?.formula;
  if (formula?.kind !== "literal") throw new Error("a clause holds something other than a literal");
  return formula.positive ? Number(formula.predicate) : -Number(formula.predicate);
}
