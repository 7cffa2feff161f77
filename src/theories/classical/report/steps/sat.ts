import type { Source } from "../../../../base/front-end.js";
import { readDimacs } from "../../sat/dimacs/read.js";
import { MOST_STEPS } from "../../../shared/steps/bounds.js";
import { citedBy, type Inference, mapInference } from "../../../shared/steps/data.js";
import type { ClausalProof, RecordedLemma, RecordedModel } from "../recording/recording.js";
import { clauseText } from "../../../../base/wording.js";
import { type Draft, type Drafts, positionOf } from "../../../shared/steps/draft.js";

const ELABORATED =
  "maxchecker found the hints, for the lemmas that the empty clause needs. Steps 7.1, 7.2 and so on are what lemma 7 brings about by propagation.";
const NEVER_SENT = "The check ended in the search for hints, before the kernel was given any lemma.";

export function clausalDrafts(
  { clauses, omittedLemmas, isElaborated }: ClausalProof,
  problem: Source,
): Drafts {
  const inputs = new Map<number, number[]>(
    clauses.flatMap((clause) => ("input" in clause ? [[clause.input, []]] : [])),
  );
  let number = 0;
  if (inputs.size > 0)
    readDimacs(problem, (literals) => {
      if (inputs.has(++number)) inputs.set(number, [...literals.view()]);
    });
  const nameOf = namer();
  const steps = clauses.map((clause) =>
    "input" in clause
      ? inputDraft(clause.input, inputs.get(clause.input) ?? [])
      : lemmaDraft(clause, nameOf(clause)),
  );
  for (const [index, clause] of clauses.entries()) {
    if ("input" in clause || !clause.inference) continue;
    const inference = mapInference(clause.inference, (cited) => steps[cited]);
    Object.assign(steps[index], { inference, parents: citedBy(inference) });
  }
  const wasSent = steps.some(({ inference }) => inference);
  return {
    steps,
    omitted: omittedLemmas,
    ...(isElaborated && { remark: wasSent ? ELABORATED : NEVER_SENT }),
  };
}

function inputDraft(number: number, literals: readonly number[]): Draft {
  const formula = () => clauseText(literals);
  return { name: `clause ${number}`, rule: "input", formula, literals, status: "input", parents: [] };
}

/** What a lemma brings about by propagation follows it at the same place. What the problem does has no place. */
function namer(): (lemma: RecordedLemma) => string {
  let [previous, repeats] = ["", 0];
  return ({ place: { step, line, offset }, literals }) => {
    if (step === undefined) return literals.length > 0 ? `unit ${literals[0]}` : "conflict";
    const key = [step, line, offset].join();
    repeats = key === previous ? repeats + 1 : 0;
    previous = key;
    return repeats > 0 ? `${step}.${repeats}` : step;
  };
}

function lemmaDraft({ place, literals, kernel, inference }: RecordedLemma, name: string): Draft {
  return {
    name,
    ...positionOf(place),
    rule: inference ? ruleOf(inference) : "lemma",
    formula: () => clauseText(literals),
    literals,
    status: kernel === "accepted" ? "checked" : "unchecked",
    blamed: kernel === "refused",
    parents: [],
    ...(!inference &&
      kernel === "accepted" && { note: "Its hints are left out, with the earlier part of the proof." }),
  };
}

function ruleOf({ literals, witness, hints, groups }: Inference): string {
  if (witness.some(([, image]) => typeof image === "number")) return "SR";
  if (witness.some(([literal]) => literal !== literals[0])) return "PR";
  return groups.length > 0 || (hints.length === 0 && literals.length > 0) ? "RAT" : "RUP";
}

/** The model, and under it each clause. The kernel takes them in order, and stops at the first that is not satisfied. */
export function modelDrafts({ literals, falsified = Infinity }: RecordedModel, problem: Source): Drafts {
  const model: Draft = {
    name: "model",
    rule: "assignment",
    formula: () => literals.join(" "),
    status: falsified === Infinity ? "checked" : "unchecked",
    parents: [],
    note: "It lists the literals that are true. Each clause of the problem must have one of them.",
  };
  const trueLiterals = new Set(literals);
  const last = falsified === Infinity ? MOST_STEPS - 1 : Math.max(falsified, MOST_STEPS - 1);
  const steps: Draft[] = [];
  let number = 0;
  readDimacs(problem, (clause) => {
    if (++number > last || number <= last - (MOST_STEPS - 1)) return;
    const own = [...clause.view()];
    const satisfying = own.find((literal) => trueLiterals.has(literal));
    steps.push({
      ...inputDraft(number, own),
      rule: "clause",
      status: number < falsified ? "checked" : "unchecked",
      blamed: number === falsified,
      parents: [model],
      note:
        satisfying === undefined
          ? "The model makes none of its literals true."
          : `The model makes ${satisfying} true.`,
    });
  });
  return { steps: [...steps, model], omitted: number - steps.length };
}
