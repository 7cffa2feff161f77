/** From the clauses that a search has derived to a tableau. */
import type { Budget } from "../../../base/budget.js";
import { close, type Hypothesis, type Tableau } from "../../../fpc/tableau/index.js";
import { quantified } from "../../../logic/nnf.js";
import { Branch } from "./branch.js";
import { type Clause, copyOf, type Instance, literalsOf, variablesOf } from "./clause.js";
import { openDenial } from "./given.js";
import { GroundProblem } from "./ground/problem.js";
import { groundTableau } from "./ground/tableau.js";
import { EMPTY_SCOPE, variableName } from "./signature.js";
import { indexOf, type Literal, mapVariables, type Term } from "./terms.js";
import type { Workspace } from "./workspace.js";

export class Emitter {
  private readonly claimed = new Map<Clause, Hypothesis>();

  /**
   * Each of `lemmas` that a proof uses is proved once, by a cut on `trunk`. Any other inference is replaced by its
   * premises wherever it is used.
   */
  constructor(
    private readonly workspace: Workspace,
    private readonly trunk: Branch,
    private readonly budget: Budget,
    private readonly lemmas: ReadonlySet<Clause> = new Set(),
  ) {}

  /** The whole tableau, trunk included. Undefined if the instances, with any term for their variables, have a model. */
  refute(instances: readonly Instance[]): Tableau | undefined {
    for (const lemma of this.lemmasUnder(instances)) this.hypothesisOf(lemma);
    const tableau = this.refuteGround(instances);
    return tableau && this.trunk.closeWith(tableau);
  }

  /** Each after those that it needs, so that claiming them does not recurse. */
  private lemmasUnder(instances: readonly Instance[]): Clause[] {
    const ordered: Clause[] = [];
    const seen = new Set<Clause>();
    const stack = instances.map(({ clause }) => ({ clause, ready: false }));
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      const { clause, ready } = top;
      if (ready) ordered.push(clause);
      if (seen.has(clause) || clause.origin.kind !== "inference") continue;
      seen.add(clause);
      if (this.lemmas.has(clause)) stack.push({ clause, ready: true });
      for (const premise of clause.origin.premises) stack.push({ clause: premise.clause, ready: false });
    }
    return ordered;
  }

  private refuteGround(instances: readonly Instance[]): Tableau | undefined {
    const { signature, axioms } = this.workspace;
    const problem = new GroundProblem(axioms, this.budget);
    const pending = instances.map((instance) => this.grounded(instance, []));
    for (const instance of pending) {
      const { clause } = instance;
      if (clause.origin.kind !== "inference" || this.claimed.has(clause)) problem.add(instance);
      else for (const premise of this.premisesOf(instance)) pending.push(premise);
    }
    return problem.solve()
      ? undefined
      : groundTableau(problem, signature, (clause) => this.hypothesisOf(clause));
  }

  private premisesOf({ clause: { origin }, values }: Instance): Instance[] {
    if (origin.kind !== "inference") return [];
    const known: Term[] = [];
    origin.variables.forEach((variable, i) => (known[indexOf(variable)] = values[i]));
    return origin.premises.map((premise) => this.grounded(premise, known));
  }

  private grounded({ clause, values }: Instance, known: readonly (Term | undefined)[]): Instance {
    const valueOf = (variable: Term): Term => known[indexOf(variable)] ?? this.workspace.signature.anything;
    return { clause, values: values.map((value) => mapVariables(value, valueOf)) };
  }

  private hypothesisOf(clause: Clause): Hypothesis {
    if (clause.origin.kind === "given") return clause.origin.hypothesis();
    let hypothesis = this.claimed.get(clause);
    if (hypothesis === undefined) {
      const body = this.workspace.signature.exportDisjunction(clause.literals);
      const formula = quantified("forall", variablesOf(clause).map(variableName), body);
      hypothesis = this.trunk.claim(formula, (denial) => this.refuteDenial(clause, denial));
      this.claimed.set(clause, hypothesis);
    }
    return hypothesis;
  }

  private refuteDenial(clause: Clause, denial: Hypothesis): Tableau {
    const { signature } = this.workspace;
    const branch = new Branch();
    const { units, eigenvariables: values } = openDenial(denial, branch, signature);
    if (clause.origin.kind === "expansion") {
      const denied = new Map<Literal | undefined, Clause>(
        literalsOf({ clause, values }).map((literal, i) => [literal, units[i]]),
      );
      const closeLiteral = (reached: Hypothesis): Tableau => {
        const { formula } = reached;
        const unit = denied.get(
          formula.kind === "literal" ? signature.importLiteral(formula, EMPTY_SCOPE) : undefined,
        );
        if (unit === undefined) throw new Error("a formula expands to a literal that its clause lacks");
        return close(reached, this.hypothesisOf(unit));
      };
      return branch.closeWith(clause.origin.expand(values, closeLiteral));
    }
    const tableau = this.refuteGround([
      ...units.map((unit) => copyOf(unit)),
      ...this.premisesOf({ clause, values }),
    ]);
    if (tableau === undefined) throw new Error("a derived clause does not follow from its premises");
    return branch.closeWith(tableau);
  }
}
