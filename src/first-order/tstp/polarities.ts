// Under `--random_polarities`, Vampire exchanges some predicates with their negations once it has its clauses. No such
// step follows from its parent, but the rest of the proof holds just as well with the signs put back.
import { EQUALITY, type Formula, not } from "../../logic/formula.js";
import { toNnf } from "../../logic/nnf.js";
import type { Annotation, Step } from "../../logic/derivation.js";
import { itemsOf, nameOf } from "../reconstruction/derivation/graph.js";
import { literalsOf, looseKey } from "../reconstruction/formula/syntax.js";
import { mapAtoms } from "./atoms.js";
import { ruleOf } from "./sources.js";

const FLIPPING = "consistent_polarity_flipping";
/** These steps have no parents, but are made of the literals of flipped clauses. */
const AVATAR_SOURCES = new Set(["avatar_definition", "theory_tautology_sat_conflict"]);
/** The lists in a source. An introduction may have its rule in either. */
const [RECORDS, PARENTS] = [1, 2];

/** `steps` has parents first, as Vampire prints them. */
export function restorePolarities(steps: Step[]): Step[] {
  const flippings = steps.filter((step) => ruleOf(step) === FLIPPING);
  if (flippings.length === 0) return steps;
  const formulas = new Map(steps.map(({ name, formula }) => [name, formula]));
  const flipped = new Set(
    flippings.flatMap(({ formula, source }) =>
      wordsAt(PARENTS, source).flatMap((name) => flippedBetween(formulas.get(name) ?? formula, formula)),
    ),
  );
  const affected = new Set(flippings.map(({ name }) => name));
  return steps.map((step) => {
    const cited = wordsAt(PARENTS, step.source);
    const isAvatars = [ruleOf(step) ?? "", ...wordsAt(RECORDS, step.source), ...cited].some((word) =>
      AVATAR_SOURCES.has(word),
    );
    if (isAvatars || cited.some((name) => affected.has(name))) affected.add(step.name);
    if (!affected.has(step.name)) return step;
    const formula = mapAtoms(step.formula, (atom) => (flipped.has(atom.predicate) ? not(atom) : atom));
    return { ...step, formula };
  });
}

function flippedBetween(parent: Formula, child: Formula): string[] {
  const kept = new Set(literalsOf(toNnf(parent)).map(looseKey));
  return literalsOf(toNnf(child))
    .filter((literal) => literal.predicate !== EQUALITY && !kept.has(looseKey(literal)))
    .map(({ predicate }) => predicate);
}

function wordsAt(position: number, source: Annotation | undefined): string[] {
  return source?.kind === "word"
    ? itemsOf(source.args.at(position)).flatMap((item) => nameOf(item) ?? [])
    : [];
}
