// What an accepted proof of a TPTP problem rests on, and what it answers.
import { INPUT } from "../../../fpc/maxc/codes.js";
import { inputsOf, supportOf, usesOf } from "../../../fpc/maxc/usage.js";
import type { Formula } from "../../../logic/formula.js";
import type { NamedFormula, Problem } from "../../../logic/problem.js";
import { subformulasOf } from "../../../logic/symbols.js";
import { readProblem } from "../../../logic/tptp/problem.js";
import type { Accepted, Review } from "../../shared/review.js";

/** TPTP's roles for a formula that is meant to follow from the axioms. The kernel takes it as one of them. */
const UNPROVED_ROLES = ["lemma", "theorem", "corollary"];
const MOST_NAMED = 5;
/** Ticks for finding witnesses: some tenths of a second. */
const ANSWER_WORK = 300_000;

export async function review(accepted: Accepted): Promise<Review> {
  const { maximal, findings, budget } = accepted;
  const problem = readProblem(accepted.problem);
  const { axioms, conjectures } = problem;
  const inputs = inputsOf(supportOf(usesOf(maximal, axioms.length, budget), "needs"));
  const used = inputs.flatMap((index) =>
    index >= INPUT.firstAxiom ? [axioms[index - INPUT.firstAxiom]] : [],
  );
  const assumed = used.filter(({ role }) => UNPROVED_ROLES.includes(role));
  const hasConjecture = conjectures.length > 0 || axioms.some(isDenial);
  const needsConjecture = inputs.includes(INPUT.goal) || used.some(isDenial);
  return {
    cautions: {
      ...(hasConjecture &&
        !needsConjecture && {
          "contradictory-axioms": `the proof does not need the conjecture, so these axioms are contradictory: ${listed(used.map(({ name }) => name))}`,
        }),
      ...(assumed.length > 0 && {
        "assumed-lemma": `the proof assumes, and does not prove, ${listed(assumed.map(({ role, name }) => `the ${role} ${name}`))}`,
      }),
    },
    witnesses: findings.witnesses ?? (await witnessesOf(problem, accepted)),
  };
}

function isDenial({ role }: NamedFormula): boolean {
  return role === "negated_conjecture";
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).join(", ");
  return names.length > MOST_NAMED ? `${shown} and ${names.length - MOST_NAMED} more` : shown;
}

async function witnessesOf(problem: Problem, { maximal, budget }: Accepted): Promise<Review["witnesses"]> {
  const goals = problem.conjectures.map(({ formula }) => formula);
  const asked = goals.flatMap(askedFor);
  if (asked.length === 0) return undefined;
  // A name that is bound twice would not say which variable is meant.
  const timesBound = new Map<string, number>();
  for (const part of goals.flatMap(subformulasOf))
    if ("variables" in part)
      for (const name of part.variables) timesBound.set(name, (timesBound.get(name) ?? 0) + 1);
  const variables = asked.filter((name) => timesBound.get(name) === 1);
  const { decodeMaximal } = await import("../../../fpc/maxc/decode.js");
  const { answersOf } = await import("../../../fpc/queries.js");
  try {
    const answers = budget.attempt(ANSWER_WORK, (share) =>
      answersOf(decodeMaximal(problem, maximal, share), variables),
    );
    return answers && Object.keys(answers).length > 0 ? answers : undefined;
  } catch {
    // A proof that is too deep or too odd to follow has no witnesses, and keeps its warnings.
    return undefined;
  }
}

/** The variables of which a conjecture says that they exist. */
function askedFor(formula: Formula): string[] {
  if (formula.kind === "exists") return [...formula.variables, ...askedFor(formula.body)];
  if (formula.kind === "forall") return askedFor(formula.body);
  if (formula.kind === "implies") return askedFor(formula.right);
  return formula.kind === "and" ? formula.operands.flatMap(askedFor) : [];
}
