// Cuts a proof to the size of a page, and turns references into indexes.
import {
  fairShare,
  MOST_CERTIFICATE_WORDS,
  MOST_FORMULA_CHARACTERS,
  MOST_STEPS,
} from "../../../theories/shared/steps/bounds.js";
import {
  type KernelStep,
  mapInference,
  type ReportData,
  type Step,
} from "../../../theories/shared/steps/data.js";
import type { CertifiedStep } from "../../../fpc/display/certificate.js";
import { shortened } from "../../../base/wording.js";
import type { Draft, Drafts } from "../../../theories/shared/steps/draft.js";

/** Numbers things as they are first asked for. */
class Indexes<T> extends Map<T, number> {
  readonly of = (item: T): number => this.get(item) ?? this.set(item, this.size).size - 1;
}

/** `wanted` are the steps that matter most, the one to open on first. */
export function pack(drafts: Drafts, wanted: readonly Draft[]): ReportData {
  const shown = nearest(drafts.steps, wanted);
  const indexes = new Map(shown.map((draft, index) => [draft, index]));
  const [certified, clauses] = [new Indexes<CertifiedStep>(), new Indexes<Draft>()];
  const formulas = shown.map((draft) => draft.formula());
  const longest = fairShare(
    formulas.map(({ length }) => length),
    MOST_FORMULA_CHARACTERS,
  );

  const steps = shown.map((draft, index): Step => {
    const { name, rule, line, offset, status, note, cause, inference } = draft;
    const parents = draft.parents.flatMap((parent) => indexes.get(parent) ?? []);
    return {
      ...{ name, rule, line, offset, status, note, cause, parents },
      formula: shortened(formulas[index], longest),
      omittedParents: draft.parents.length - parents.length || undefined,
      kernelSteps: draft.certified?.map(certified.of),
      inference: inference && mapInference(inference, clauses.of),
    };
  });
  return {
    steps,
    first: indexes.get(wanted[0]) ?? 0,
    kernelSteps: kernelSteps(drafts, certified, indexes),
    symbols: drafts.symbols ?? [],
    clauses: [...clauses.keys()].map((draft) => ({
      name: draft.name,
      literals: draft.literals ?? [],
      step: indexes.get(draft),
    })),
  };
}

/** The wanted steps, then what they rest on, nearest first, and then their neighbours in the file. */
function nearest(all: readonly Draft[], wanted: readonly Draft[]): readonly Draft[] {
  if (all.length <= MOST_STEPS) return all;
  const kept = new Set<Draft>();
  const keep = (draft: Draft | undefined) => draft && kept.size < MOST_STEPS && kept.add(draft);
  wanted.forEach(keep);
  for (const draft of kept) draft.parents.forEach(keep);
  const middle = all.indexOf(wanted[0]);
  for (let distance = 1; kept.size < MOST_STEPS; distance++)
    [all[middle - distance], all[middle + distance]].forEach(keep);
  return all.filter((draft) => kept.has(draft));
}

/** Those of the shown steps, and the formulas of any others that they use. */
function kernelSteps(
  { steps, describeInput }: Drafts,
  certified: Indexes<CertifiedStep>,
  indexes: ReadonlyMap<Draft, number>,
): KernelStep[] {
  const withProofs = new Set(certified.keys());
  for (const step of withProofs) for (const used of step.slots.values()) certified.of(used);
  const lengthOf = (step: CertifiedStep) => (withProofs.has(step) ? step.words.length : step.formulaWords);
  const longest = fairShare([...certified.keys()].map(lengthOf), MOST_CERTIFICATE_WORDS);

  const packed: KernelStep[] = [];
  for (const draft of steps) {
    const own = draft.certified ?? [];
    // The last slot that a finished step fills holds its result. The others lead up to that.
    const result =
      draft.status === "checked" || draft.status === "input"
        ? own.findLast(({ kind }) => kind !== "conclude")
        : undefined;
    for (const [i, step] of own.entries()) {
      const index = certified.get(step);
      if (index === undefined) continue;
      const slots = withProofs.has(step) ? [...step.slots] : [];
      packed[index] = {
        kind: step.kind,
        label: step === result || draft.status === "input" ? draft.name : `${draft.name}.${i + 1}`,
        source: step.input === undefined ? undefined : describeInput?.(step.input),
        owner: indexes.get(draft),
        words: step.words.subarray(0, Math.min(lengthOf(step), longest)).join(),
        slots: Object.fromEntries(slots.map(([slot, used]) => [slot, certified.of(used)])),
        rules: step.rules,
        refused: step.refused || undefined,
      };
    }
  }
  return packed;
}
