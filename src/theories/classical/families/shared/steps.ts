// The steps of a refutation, as certificates spell them.
import * as v from "valibot";
import {
  depolarize,
  distil,
  dual,
  elaborate,
  type Family,
  freeVariablesOf,
  type MaximalProof,
  type Part,
  printFormula,
  type ProofStep,
  type Rule,
  type Term,
  unsupported,
} from "../../../../fpc/index.js";
import { clause, list, name, term } from "./fields.js";
import { asClause, fromClause } from "./literals.js";
import { printWitness } from "./parts.js";

export const STEP_FIELDS = { name, clause, from: list(name), substitutions: v.optional(list(list(term))) };

type StepFields = v.InferOutput<v.ObjectSchema<typeof STEP_FIELDS, undefined>>;

export function oneListForEachParent<Step extends StepFields>(): v.RawCheckAction<Step> {
  return v.rawCheck(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const { from, substitutions = from } = dataset.value;
    if (substitutions.length === from.length) return;
    addIssue({
      message: `expected ${from.length} lists of terms, one for each parent`,
      path: [{ type: "unknown", origin: "value", input: dataset.value, key: "substitutions", value: null }],
    });
  });
}

export interface DistilledStep {
  readonly name: string;
  readonly clause: string;
  readonly rule?: "equality";
  readonly from: string[];
  readonly substitutions: string[][];
}

/** A step for each lemma, from the instances of earlier formulas that its proof uses, in the order of their use. */
export function distilSteps({ problem, steps }: MaximalProof): DistilledStep[] {
  const taken = [...problem.axioms, ...problem.conjectures].map(({ name }) => name);
  let prefix = "s";
  while (taken.some((name) => new RegExp(`^${prefix}\\d+$`).test(name))) prefix += "s";

  const names = new Map<ProofStep | undefined, string | undefined>();
  const distilled: DistilledStep[] = [];
  for (const step of steps) {
    if (step.kind === "statement") unsupported("the proof is of the whole statement, and has no lemmas");
    if (step.kind === "skolem" || step.kind === "definition")
      unsupported("the proof introduces symbols, which this family cannot do");
    if (step.kind === "axiom" || step.kind === "goal") {
      names.set(step, (step.axiom ?? problem.conjectures.at(0))?.name);
      continue;
    }
    if (distilled.at(-1)?.clause === "$false") break;
    const instances = instancesIn(step).filter(({ origin }) => names.get(origin) !== undefined);
    const name = `${prefix}${distilled.length + 1}`;
    names.set(step, name);
    distilled.push({
      name,
      clause: printLemma(step),
      ...(step.kind === "equality" && { rule: "equality" }),
      from: instances.map(({ origin }) => names.get(origin) ?? ""),
      substitutions: instances.map(({ terms }) => terms.map(printWitness)),
    });
  }
  return distilled;
}

/** Other polarities use parents in other orders, so the order is read off the family's own proof of the steps. */
export function orderedSteps(family: Family, proof: MaximalProof): DistilledStep[] {
  const own = elaborate(family, proof.problem, { steps: distilSteps(proof) });
  return distil({ distil: distilSteps }, proof.problem, own);
}

/** Quantifiers are left out where reading the clause puts them back in the same order. */
function printLemma(step: ProofStep): string {
  const lemma = depolarize(dual(step.formula));
  const clause = asClause(lemma);
  if (!clause) return printFormula(lemma);
  const open = fromClause({ ...clause, variables: [] });
  const implicit = [...freeVariablesOf(open)].join() === clause.variables.join();
  return printFormula(implicit ? open : fromClause(clause));
}

interface Instance {
  readonly origin: ProofStep | undefined;
  /** For the leading quantifiers. */
  readonly terms: readonly Term[];
}

/** Lists instances so that each branch uses a subsequence. */
function instancesIn(step: ProofStep): Instance[] {
  const listed: Instance[] = [];
  const lastListedAt = new Map<Part | undefined, number>();
  const leadingTerms = new Map<Part | undefined, readonly Term[]>();
  const cursors = new Map<Rule | undefined, number>();

  for (const rule of step.rules()) {
    const { name, part, witness } = rule;
    let cursor = cursors.get(rule.below) ?? 0;
    const outer = part.origin && (part.parent ? leadingTerms.get(part) : []);
    if (outer && (witness || (name === "decide" && !part.parent))) {
      const instance = witness ? part.children.get(witness) : part;
      const terms = witness ? [...outer, witness] : outer;
      const formula = instance?.formula;
      if (formula?.kind === "quantifier" && formula.positive) leadingTerms.set(instance, terms);
      else {
        if ((lastListedAt.get(instance) ?? -1) < cursor)
          lastListedAt.set(instance, listed.push({ origin: part.origin, terms }) - 1);
        cursor = (lastListedAt.get(instance) ?? 0) + 1;
      }
    }
    cursors.set(rule, cursor);
  }
  return listed;
}
