// Gives each step of an LKF certificate to the step of the user's that it was written for, or makes it a step itself.
import type { Place } from "../../../../base/failure.js";
import { depolarize } from "../../../../fpc/show.js";
import { dual } from "../../../../logic/polarized.js";
import { printFormula } from "../../../../logic/print.js";
import { type CertifiedStep, readCertificate, slotFormula } from "../../../../fpc/display/certificate.js";
import { StepReader } from "../../../../fpc/display/derivation.js";
import type { LkfProof } from "../recording/recording.js";
import { type Draft, type Drafts, positionOf } from "../../../shared/steps/draft.js";
import type { Inputs } from "./inputs.js";
import { certificateDrafts, proverDrafts } from "./listed.js";

export function lkfDrafts(proof: LkfProof, inputs: Inputs, verified: boolean): Drafts {
  const { steps: certified, symbols } = readCertificate(proof);
  const { derivation, certificate } = proof;
  const listed = derivation
    ? proverDrafts(derivation)
    : certificate
      ? certificateDrafts(certificate, inputs)
      : [];
  const listedAt = derivation
    ? byIdentity(
        derivation.map(({ place }) => place),
        listed,
      )
    : certificate
      ? inTurn(listed)
      : asNamed(listed, symbols);
  const unlisted: Draft[] = [];
  const owners = new Map<CertifiedStep, Draft>();

  // A prover lists its leaves and its last step. A certificate lists neither.
  function ownerOf(step: CertifiedStep): Draft {
    if (!derivation && step.input !== undefined) return inputs.at(step.input);
    const known = step.place && (!certificate || step.kind !== "conclude") ? listedAt(step.place) : undefined;
    return known ?? unlisted[unlisted.push(draftOf(step, symbols)) - 1];
  }

  for (const step of certified) {
    const owner = ownerOf(step);
    owners.set(step, owner);
    owner.certified?.push(step);
    if (step.refused) Object.assign(owner, { blamed: true, status: "unchecked" });
    else if (owner.status === "unchecked") owner.status = "checked";
  }
  if (verified) {
    for (const draft of listed) if (draft.status === "unchecked") draft.status = "unused";
  } else {
    // The check may have ended between two of the kernel steps that one listed step needs.
    const place = proof.failing ?? certified.at(-1)?.place;
    const unfinished = place && listedAt(place);
    if (unfinished)
      Object.assign(unfinished, { status: "unchecked", ...(proof.failing && { blamed: true }) });
  }
  if (!derivation) for (const draft of [...listed, ...unlisted]) draft.parents = parentsOf(draft, owners);
  return { steps: [...inputs.made, ...listed, ...unlisted], symbols, describeInput: inputs.describe };
}

type Finder = (place: Place) => Draft | undefined;

function byIdentity(places: readonly Place[], drafts: readonly Draft[]): Finder {
  const found = new Map(places.map((place, i) => [place, drafts[i]]));
  return (place) => found.get(place);
}

/**
 * A user's family lists no steps, but names each as it writes it. Such a step is added to `drafts` when it is first met,
 * and shows the last thing that the kernel was given for it. A solver's lemma differs in that its place has a file.
 */
function asNamed(drafts: Draft[], symbols: string[]): Finder {
  const found = new Map<Place, Draft>();
  return (place) => {
    if (place.step === undefined || place.file !== undefined) return undefined;
    if (found.has(place)) return found.get(place);
    const certified: CertifiedStep[] = [];
    const last = (): Draft | undefined => certified.slice(-1).map((step) => draftOf(step, symbols))[0];
    const draft: Draft = {
      name: place.step,
      ...positionOf(place),
      get rule() {
        return last()?.rule ?? "step";
      },
      formula: () => last()?.formula() ?? "",
      status: "unchecked",
      parents: [],
      certified,
    };
    found.set(place, draft);
    drafts.push(draft);
    return draft;
  };
}

/** A family takes its steps in order, and makes a new place for each. Their names may repeat. */
function inTurn(drafts: readonly Draft[]): Finder {
  const found = new Map<Place, Draft | undefined>();
  return (place) => {
    if (place.step !== undefined && !found.has(place)) found.set(place, drafts.at(found.size));
    return found.get(place);
  };
}

function parentsOf(draft: Draft, owners: ReadonlyMap<CertifiedStep, Draft>): Draft[] {
  const used = (draft.certified ?? []).flatMap(({ slots }) =>
    [...slots.values()].flatMap((step) => owners.get(step) ?? []),
  );
  return [...new Set([...draft.parents, ...used])].filter((parent) => parent !== draft);
}

/** A solver's lemma has a place in a file. Any other step goes by the kernel's count, as `verify` names it. */
function draftOf({ kind, number, place, words, formulaWords }: CertifiedStep, symbols: string[]): Draft {
  const claim = () =>
    printFormula(
      depolarize(dual(slotFormula(kind, new StepReader(words.subarray(0, formulaWords), symbols)))),
    );
  const own = place?.file === undefined ? undefined : place.step;
  return {
    name: own ?? (kind === "conclude" ? "conclusion" : String(number)),
    ...positionOf(place),
    rule: kind,
    formula: () => (kind === "conclude" ? concluded(words) : formulaWords > 0 ? claim() : ""),
    status: "unchecked",
    parents: [],
    certified: [],
  };
}

/** A conclusion proves the work list that it starts with, or else refutes what the slots assume. */
function concluded(words: Int32Array): string {
  return words[0] > 0 ? "the statement holds" : "$false";
}
