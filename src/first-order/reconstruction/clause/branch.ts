import { assume, cut, type Hypothesis, type Tableau } from "../../../fpc/tableau/index.js";
import { negate, type Nnf } from "../../../logic/nnf.js";

/** Builds a tableau from its root downwards, along the one branch that is still open. */
export class Branch {
  private readonly steps: ((rest: Tableau) => Tableau)[] = [];

  extend(step: (rest: Tableau) => Tableau): void {
    this.steps.push(step);
  }

  /** Adds a formula to the branch by a cut. */
  claim(formula: Nnf, refute: (denial: Hypothesis) => Tableau): Hypothesis {
    const [claimed, denial] = [assume(formula), assume(negate(formula))];
    const proof = refute(denial);
    this.extend((rest) => cut(denial, proof, claimed, rest));
    return claimed;
  }

  closeWith(last: Tableau): Tableau {
    return this.steps.reduceRight((rest, step) => step(rest), last);
  }
}
