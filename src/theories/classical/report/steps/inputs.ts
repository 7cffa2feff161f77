import { INPUT } from "../../../../fpc/maxc/codes.js";
import { not } from "../../../../logic/formula.js";
import { printFormula, printWord } from "../../../../logic/print.js";
import { goalOf, type Problem, statementOf } from "../../../../logic/problem.js";
import type { Draft } from "../../../shared/steps/draft.js";

/** The problem's formulas as steps, for evidence that does not list them. They are made as they are asked for. */
export class Inputs {
  private readonly drafts = new Map<number, Draft>();
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly problem: Problem,
    private readonly dimacs: boolean,
  ) {
    for (const { name } of problem.conjectures) this.indexes.set(name, INPUT.goal);
    problem.axioms.forEach(({ name }, i) => this.indexes.set(name, INPUT.firstAxiom + i));
  }

  /** In the problem's order. */
  get made(): Draft[] {
    return [...this.drafts].sort(([a], [b]) => a - b).map(([, draft]) => draft);
  }

  /** Empty where the problem has none. */
  get conjecture(): string {
    return this.problem.conjectures.length > 0 ? printFormula(goalOf(this.problem)) : "";
  }

  at(index: number): Draft {
    const draft = this.drafts.get(index) ?? {
      ...this.contentOf(index),
      status: "input",
      parents: [],
      certified: [],
    };
    this.drafts.set(index, draft);
    return draft;
  }

  named(name: string): Draft | undefined {
    const index = this.indexes.get(name) ?? this.indexes.get(printWord(name));
    return index === undefined ? undefined : this.at(index);
  }

  readonly describe = (index: number): string => {
    if (index === INPUT.statement) return "the whole statement";
    if (index === INPUT.goal) return "the goal";
    return `the negation of ${this.dimacs ? "" : "the axiom "}${this.contentOf(index).name}`;
  };

  private contentOf(index: number): Pick<Draft, "name" | "rule" | "formula"> {
    const { problem } = this;
    if (index === INPUT.statement)
      return { name: "statement", rule: "to be proved", formula: () => printFormula(statementOf(problem)) };
    if (index === INPUT.goal) {
      const name = problem.conjectures.length === 1 ? problem.conjectures[0].name : "goal";
      return { name, rule: "negated goal", formula: () => printFormula(not(goalOf(problem))) };
    }
    const axiom = index > INPUT.goal ? problem.axioms.at(index - INPUT.firstAxiom) : undefined;
    if (!axiom) return { name: `input ${index}`, rule: "input", formula: () => "" };
    const name = this.dimacs ? `clause ${axiom.name}` : axiom.name;
    return { name, rule: axiom.role, formula: () => printFormula(axiom.formula) };
  }
}
