import { Budget } from "../../../src/base/budget.js";
import { proveClause } from "../../../src/first-order/reconstruction/clause/index.js";
import { prove } from "../../../src/first-order/reconstruction/prover/index.js";
import { parseClause, readProblem } from "../../../src/logic/tptp/index.js";
import { Backbone } from "../../../src/fpc/backbone.js";
import { close, Ledger } from "../../../src/fpc/tableau/index.js";
import { kernel } from "../../../src/kernel/classical/index.js";
import { toNnf } from "../../../src/logic/nnf.js";
import { printFormula } from "../../../src/logic/print.js";

/** The step as a problem: the parents are its axioms and the goal its conjecture. Free variables are closed. */
export function problemText(parents, goal) {
  const record = (name, role, text) => `fof(${name}, ${role}, ${printFormula(parseClause(text))}).\n`;
  return parents.map((text, i) => record(`a${i}`, "axiom", text)).join("") + record("g", "conjecture", goal);
}

function setUp(parents, goal) {
  const bytes = new TextEncoder().encode(problemText(parents, goal));
  const problem = readProblem({ name: "step.p", bytes, include: () => undefined });
  const ledger = new Ledger(new Backbone(new Budget()), problem);
  return {
    ledger,
    formula: toNnf(problem.conjectures[0].formula),
    facts: parents.map((_, i) => ledger.axiom(i)),
    /** The kernel's verdict on the problem, given the goal as a fact. */
    submit(fact) {
      ledger.refute(close(ledger.negatedGoal(), fact));
      const session = kernel.open(bytes, {});
      for (const chunk of ledger.backbone.drain()) session.feed(chunk.bytes);
      const outcome = session.finish();
      return outcome.kind === "refused" ? outcome.reason : outcome.kind;
    },
  };
}

export const by = (rule, ...premises) => ({ rule, premises });

/** "accepted" if the kernel accepts what `proveClause` emits, and "no proof" if it emits nothing. */
export function clauseStep(parents, goal, hint = by("unknown", ...parents.keys())) {
  const { ledger, formula, facts, submit } = setUp(parents, goal);
  const attempt = (effort) => proveClause(ledger, formula, facts, hint, effort, new Budget());
  const fact = attempt("quick") ?? attempt("thorough");
  return fact ? submit(fact) : "no proof";
}

/** The general prover's answer. A proof has the kind "accepted" if the kernel accepts it. */
export function generalStep(parents, goal, budget = new Budget()) {
  const { ledger, formula, facts, submit } = setUp(parents, goal);
  const quick = prove(ledger, formula, facts, "quick", budget);
  const answer = quick.kind === "unknown" ? prove(ledger, formula, facts, "thorough", budget) : quick;
  return answer.kind === "proved" ? { kind: submit(answer.fact), backbone: ledger.backbone } : answer;
}
