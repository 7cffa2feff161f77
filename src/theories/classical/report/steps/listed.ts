// The steps that the user's evidence lists itself. None counts as checked until the certificate says so.
import type { ProverStep } from "../recording/recording.js";
import { type Draft, positionOf } from "../../../shared/steps/draft.js";
import type { Inputs } from "./inputs.js";

type Name = string | number;

interface Listed {
  readonly name: Name;
  readonly formula: string;
  readonly rule: string;
  readonly cites: readonly Name[];
}

interface Rewriting {
  readonly kind: string;
  readonly rules?: readonly Name[];
}

/** The fields of docs/families.md that list steps. The family's schema has vouched for them. */
interface Fields {
  readonly fpc: string;
  readonly steps: readonly { name: Name; clause: string; rule?: string; from: readonly Name[] }[];
  readonly lines: readonly { name: Name; formula: string; by: Name; from?: readonly Name[] }[];
  readonly lemmas?: readonly { name: Name; equation: string; by: Rewriting }[];
  readonly by: Rewriting;
}

export function proverDrafts(steps: readonly ProverStep[]): Draft[] {
  const drafts = steps.map(({ place, rule, formula, isGoal }): Draft => ({
    name: place.step ?? "",
    ...positionOf(place),
    rule,
    formula: () => formula,
    status: isGoal ? "goal" : "unchecked",
    parents: [],
    certified: [],
  }));
  for (const [i, { parents }] of steps.entries()) drafts[i].parents = parents.map((parent) => drafts[parent]);
  return drafts;
}

/** A name means the latest step that has it, or else a formula of the problem. */
export function certificateDrafts(certificate: object, inputs: Inputs): Draft[] {
  const named = new Map<string, Draft>();
  return listedIn(certificate as Fields, inputs).map(({ name, formula, rule, cites }) => {
    const parents = cites.map(String).flatMap((cited) => named.get(cited) ?? inputs.named(cited) ?? []);
    const draft: Draft = {
      name: String(name),
      rule,
      formula: () => formula,
      status: "unchecked",
      parents: [...new Set(parents)],
      certified: [],
    };
    named.set(draft.name, draft);
    return draft;
  });
}

function listedIn({ fpc, steps, lines, lemmas = [], by }: Fields, inputs: Inputs): Listed[] {
  switch (fpc) {
    case "resolution":
    case "paramodulation":
      return steps.map(({ name, clause, rule = "resolution", from }) => ({
        name,
        formula: clause,
        rule,
        cites: from,
      }));
    case "frege":
      return lines.map(({ name, formula, by, from = [] }) => ({
        name,
        formula,
        rule: String(by),
        cites: [...from, by],
      }));
    case "rewriting":
      return [...lemmas, { name: "goal", equation: inputs.conjecture, by }].map(({ name, equation, by }) => ({
        name,
        formula: equation,
        rule: by.kind,
        cites: by.rules ?? [],
      }));
    default:
      return [];
  }
}
