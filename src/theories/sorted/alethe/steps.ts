// Rebuilds the commands of a proof in turn. A step that rests on a subproof's assumptions has their negations as further
// literals, so every clause holds outright, and closing the subproof is unit propagation.
import { Failure } from "../../../base/failure.js";
import { shownAtom } from "../../../logic/sexp.js";
import { byHints, Clause, type Literal, literalOf, negate } from "../certificate/clause.js";
import type { Refutation, Step } from "../refutation.js";
import { type Effort, type Outcome, WORK } from "../solver/index.js";
import type { Term } from "../terms/term.js";
import { type Anchor, type Assume, type Command, type Inference, isHole } from "./commands.js";
import { Context } from "./context.js";
import type { Formulas } from "./formulas.js";
import { instancesIn, instantiations, weightedSum } from "./hints.js";

interface Proved {
  readonly clause: Clause;
  /** Those of its literals that deny local assumptions. */
  readonly conditions: readonly Literal[];
}

interface Subproof {
  readonly id: string;
  readonly context: Context | undefined;
  /** Whether its context, or one around it, is so. */
  readonly isAmbiguous: boolean;
  /** How many local assumptions were open before it. */
  readonly assumed: number;
  /** Its own commands. */
  readonly ids: string[];
}

export class Steps {
  /** The last clause outside all subproofs. */
  last: Clause | undefined;
  /** By id. An inner step that was passed over has nothing. */
  private readonly proved = new Map<string, Proved | undefined>();
  private readonly subproofs: Subproof[] = [];
  /** The negations of the open local assumptions. */
  private readonly conditions: Literal[] = [];

  constructor(
    private readonly refutation: Refutation,
    private readonly formulas: Formulas,
  ) {}

  take(command: Command): void {
    this.formulas.reader.line = command.place.line ?? 1;
    try {
      if (command.kind === "define-fun") this.formulas.define(command);
      else if (command.kind === "anchor") this.open(command);
      else this.keep(command.id, command.kind === "assume" ? this.assume(command) : this.infer(command));
    } catch (error) {
      throw error instanceof Failure ? error.at(command.place) : error;
    }
  }

  private keep(id: string, proved: Proved | undefined): void {
    this.proved.set(id, proved);
    if (!this.subproofs.at(-1)?.ids.push(id)) this.last = proved?.clause;
  }

  private open({ id, args, closing }: Anchor): void {
    const { formulas, subproofs } = this;
    const { axioms } = this.refutation.prover;
    const conclusion = closing?.rule === "bind" ? formulas.clause(closing.clause).at(0) : undefined;
    const context = closing && new Context(formulas.reader, axioms, args, closing.rule, conclusion);
    const isAmbiguous = context?.isAmbiguous === true || subproofs.at(-1)?.isAmbiguous === true;
    subproofs.push({ id, context, isAmbiguous, assumed: this.conditions.length, ids: [] });
  }

  private assume({ formula: text, place }: Assume): Proved {
    const formula = this.formulas.reader.formula(text);
    if (this.subproofs.length === 0)
      return { clause: this.refutation.assume(formula, place, "assume"), conditions: [] };
    const condition = negate(literalOf(formula));
    this.conditions.push(condition);
    const goal = [negate(condition), condition];
    const clause = this.refutation.accept({ place, rule: "assume", goal, premises: [] }, byHints(goal, []));
    return { clause, conditions: [condition] };
  }

  private infer(inference: Inference): Proved | undefined {
    const { refutation, formulas } = this;
    const { prover } = refutation;
    const cited = inference.premises.flatMap((id) => this.cited(id));
    const closed = this.subproofs.at(-1)?.id === inference.id ? this.close(cited) : undefined;
    const conclusion = formulas.clause(inference.clause);
    const instances = closed?.context?.values ?? instancesIn(formulas.reader, inference);
    let conditions = [...new Set(cited.flatMap((premise) => premise.conditions))];
    if (closed) conditions = conditions.filter((condition) => this.conditions.includes(condition));
    const premises = cited.map(({ clause }) => clause);
    const stepUnder = (literals: readonly Literal[]): Step => ({
      place: inference.place,
      rule: inference.rule,
      goal: [...conclusion.map(literalOf), ...literals],
      premises,
    });
    let step = stepUnder(conditions);
    const isOptional = this.subproofs.at(-1)?.isAmbiguous === true;
    const effort: Effort = { instances, work: isOptional ? WORK.part : WORK.thorough };
    const lemmas = closed?.context?.bodies
      ? this.lemma(closed.context.bodies, conditions, premises)
      : inference.rule === "let"
        ? []
        : [
            ...instantiations(prover.axioms, conclusion, instances),
            ...weightedSum(prover.axioms, inference, conclusion),
          ];
    let found = prover.derive(step.goal, [...premises, ...lemmas], effort);
    // cvc5 at times cites the wrong ones of the local assumptions.
    if (!(found instanceof Clause) && conditions.length < this.conditions.length) {
      step = stepUnder((conditions = [...this.conditions]));
      found = prover.derive(step.goal, premises, effort);
    }
    if (!(found instanceof Clause)) {
      if (isOptional) return undefined;
      found = this.secondOpinion(inference, step, found, closed !== undefined);
    }
    return { clause: refutation.accept(step, found), conditions };
  }

  /** For a step that does not follow from its premises as they were read, or was not shown to. */
  private secondOpinion(
    inference: Inference,
    { goal, premises }: Step,
    found: Outcome,
    isClosing: boolean,
  ): Outcome {
    const isUnderContext = this.subproofs.some(({ context }) => context?.values.length);
    if (
      isHole(inference) ||
      this.formulas.hidden.areUsed ||
      isUnderContext ||
      (isClosing && inference.rule !== "subproof")
    )
      return this.refutation.fromProblem(goal, premises);
    return found;
  }

  private lemma(formula: Term, conditions: readonly Literal[], premises: readonly Clause[]): Clause[] {
    const found = this.refutation.prover.derive([literalOf(formula), ...conditions], premises);
    return found instanceof Clause ? [found] : [];
  }

  private cited(id: string): Proved | [] {
    if (this.proved.has(id)) return this.proved.get(id) ?? [];
    throw new Failure(
      "rejected",
      `its premise ${shownAtom(id)} is no earlier step, or lies in a closed subproof`,
    );
  }

  /** Ends the innermost subproof, and adds its last step to the `premises`. */
  private close(premises: Proved[]): Subproof {
    const subproof = this.subproofs.pop() as Subproof;
    const { ids, context, assumed } = subproof;
    premises.push(...ids.slice(-1).flatMap((id) => this.cited(id)));
    for (const id of ids) this.proved.delete(id);
    context?.leave();
    this.conditions.length = assumed;
    return subproof;
  }
}
