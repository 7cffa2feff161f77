// The steps of a solver's proof, for a report.
import type { Place } from "../../base/failure.js";
import type { Source } from "../../base/front-end.js";
import type { Feeding, Recorder as AnyRecorder } from "../shared/checker.js";
import type { Status } from "../shared/steps/data.js";
import { type Draft, type Drafts, positionOf } from "../shared/steps/draft.js";
import { type Clause, formulaOf } from "./certificate/clause.js";
import type { Step, StepListener } from "./refutation.js";
import { printTerm } from "./terms/print.js";
import type { Terms } from "./terms/terms.js";

interface RecordedStep {
  readonly place: Place;
  readonly rule: string;
  readonly formula: string;
  /** Their places among the earlier steps. */
  readonly parents: readonly number[];
  readonly hasFailed: boolean;
  isChecked: boolean;
}

const LONGEST_FORMULA = 2000;

/** Watches a check. A step counts as checked only once the kernel has taken its clause. */
export class Recorder implements AnyRecorder, StepListener {
  /** The front end sets it before the first step. */
  terms: Terms | undefined;
  private readonly steps: RecordedStep[] = [];
  private readonly numbers = new Map<Clause, number>();
  private waiting: [RecordedStep, Clause][] = [];

  step({ place, rule, goal, premises }: Step, clause: Clause | undefined): void {
    const terms = this.terms as Terms;
    const literals = goal.map((literal) => formulaOf(terms, literal));
    const step = {
      place,
      rule,
      formula: printTerm(literals.length === 1 ? literals[0] : terms.or(literals), LONGEST_FORMULA),
      parents: premises.flatMap((premise) => this.numbers.get(premise) ?? []),
      hasFailed: clause === undefined,
      isChecked: false,
    };
    this.steps.push(step);
    if (clause === undefined) return;
    this.numbers.set(clause, this.steps.length - 1);
    this.waiting.push([step, clause]);
  }

  follow(_: Source, { session, chunks }: Feeding): Feeding {
    const feed: typeof session.feed = (bytes) => {
      const outcome = session.feed(bytes);
      if (outcome === undefined || outcome.kind === "accepted") {
        for (const [step, { slot }] of this.waiting) step.isChecked = slot > 0;
        this.waiting = this.waiting.filter(([step]) => !step.isChecked);
      }
      return outcome;
    };
    return { chunks, session: { ...session, feed } };
  }

  finish(): readonly RecordedStep[] {
    return this.steps;
  }
}

export function draftsOf(recorded: unknown, isVerified: boolean): Drafts {
  const steps: Draft[] = [];
  for (const { place, rule, formula, parents, hasFailed, isChecked } of recorded as RecordedStep[]) {
    const otherwise: Status = isVerified ? "unused" : "unchecked";
    steps.push({
      ...positionOf(place),
      name: place.step ?? String(steps.length + 1),
      rule,
      formula: () => formula,
      status: isChecked ? "checked" : otherwise,
      parents: parents.map((parent) => steps[parent]),
      blamed: hasFailed && !isVerified,
    });
  }
  return { steps, remark: "Formulas are shown as the kernel has them, with fewer operators than SMT-LIB." };
}
