/** Turns the solver's refutation into a tableau: a split for each propagation, and a cut for each learned clause. */
import { close, type Hypothesis, operand, type Tableau } from "../../../../fpc/tableau/index.js";
import { Branch } from "../branch.js";
import type { Clause } from "../clause.js";
import { type Cases, casesOf } from "../given.js";
import type { Signature } from "../signature.js";
import type { GroundProblem } from "./problem.js";
import type { SatClause, SatStep } from "./refutation.js";

export function groundTableau(
  problem: GroundProblem,
  signature: Signature,
  hypothesisOf: (clause: Clause) => Hypothesis,
): Tableau {
  /** The literals on the current branch, by their codes. */
  const known = new Map<number, Hypothesis>();
  const learned = new Map<SatClause, Hypothesis>();

  function lookUp<Key>(hypotheses: ReadonlyMap<Key, Hypothesis>, key: Key): Hypothesis {
    const hypothesis = hypotheses.get(key);
    if (hypothesis === undefined) throw new Error("a propagation uses what is not on its branch");
    return hypothesis;
  }

  function takeApart(clause: SatClause): Cases & { readonly codes: readonly number[] } {
    const source = problem.sourceOf(clause);
    if (source === undefined) return { ...casesOf(lookUp(learned, clause), []), codes: clause.literals };
    return {
      ...casesOf(hypothesisOf(source.clause), signature.exportTerms(source.values)),
      codes: source.codes,
    };
  }

  /** Adds the clause's one open literal to the branch, or closes the branch if there is none. */
  function propagate(clause: SatClause, branch: Branch, added: number[]): Tableau | undefined {
    const { literals, refute, codes } = takeApart(clause);
    const against = codes.map((code) => known.get(code ^ 1));
    const closing = (place: number, otherwise?: Hypothesis): Tableau =>
      close(literals[place], against[place] ?? otherwise ?? lookUp(known, codes[place] ^ 1));
    const open = against.indexOf(undefined);
    if (open < 0) return refute(closing);
    const unit = codes[open];
    if (known.has(unit)) return undefined;
    added.push(unit);
    if (against.includes(undefined, open + 1)) {
      // A repeated literal would repeat the rest of the tableau.
      const formula = signature.exportLiteral(problem.literalOf(unit));
      known.set(
        unit,
        branch.claim(formula, (denial) => refute((place) => closing(place, denial))),
      );
    } else {
      known.set(unit, literals[open]);
      branch.extend((rest) => refute((place) => (place === open ? rest : closing(place))));
    }
    return undefined;
  }

  function refuteDenial({ clause: { literals }, antecedents = [] }: SatStep, denial: Hypothesis): Tableau {
    const added = literals.map((code) => code ^ 1);
    added.forEach((code, i) => known.set(code, added.length > 1 ? operand(denial, i) : denial));
    const branch = new Branch();
    for (const antecedent of antecedents) {
      const closed = propagate(antecedent, branch, added);
      if (closed === undefined) continue;
      for (const code of added) known.delete(code);
      return branch.closeWith(closed);
    }
    throw new Error("a learned clause does not follow by propagation");
  }

  const trunk = new Branch();
  for (const step of problem.refutation()) {
    const { kind, clause } = step;
    if (kind === "learn") {
      const formula = signature.exportDisjunction(clause.literals.map((code) => problem.literalOf(code)));
      learned.set(
        clause,
        trunk.claim(formula, (denial) => refuteDenial(step, denial)),
      );
    } else {
      const closed = propagate(clause, trunk, []);
      if (closed !== undefined) return trunk.closeWith(closed);
    }
  }
  throw new Error("the solver's refutation ends without a conflict");
}
