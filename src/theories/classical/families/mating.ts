// Matings (Chihani, Miller and Renaud): pairs of literal occurrences, one of which lies on every path of the formula.
import * as v from "valibot";
import {
  allNegative,
  type Definition,
  type Family,
  passing,
  type Polarized,
  reject,
} from "../../../fpc/index.js";
import { atLeast, list, object, twoOf } from "./shared/fields.js";
import { connectionsOf, subformulas } from "./shared/parts.js";

/** The literal occurrences, numbered from 1 in reading order. */
function numbering(statement: Polarized): Map<Polarized | undefined, number> {
  const literals = subformulas(statement).filter(({ kind }) => kind === "literal");
  return new Map(literals.map((literal, i) => [literal, i + 1]));
}

/** A literal is stored under its number. The certificate holds the mates of the atom under focus. */
function matingOf(
  numbers: ReadonlyMap<Polarized | undefined, number>,
  mates: ReadonlyMap<unknown, readonly number[]>,
): Definition<readonly number[]> {
  return {
    ...passing,
    storeClerk: (none, { current }) => [[numbers.get(current?.formula) ?? 0, none]],
    *decideExpert(_, sequent) {
      for (const stored of sequent.stored()) {
        const candidates = mates.get(sequent.indexOf(stored));
        if (candidates && stored.formula.positive) yield [stored, candidates];
      }
    },
    initExpert: (candidates) => candidates,
  };
}

const schema = object({ pairs: list(twoOf(atLeast(1), atLeast(1))) });

export const mating: Family<v.InferOutput<typeof schema>> = {
  name: "mating",
  summary: "Propositional tautologies, by pairs of complementary literal occurrences",
  schema,
  prove({ pairs }, proof) {
    const statement = proof.statement(allNegative);
    const numbers = numbering(statement.formula);
    const mates = new Map<number, number[]>();
    for (const [one, other] of pairs.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])) {
      if (one > numbers.size) reject(`there is no literal ${one}: the statement has ${numbers.size}`);
      mates.set(one, [...(mates.get(one) ?? []), other]);
    }
    proof.conclude([statement], { definition: matingOf(numbers, mates), certificate: [] });
  },
  distil(proof) {
    const { statement, pairs } = connectionsOf(proof);
    const numbers = numbering(statement);
    const numbered = pairs.map((pair) => pair.map((literal) => numbers.get(literal) ?? 0));
    const distinct = new Map(numbered.map((pair) => [pair.join(), pair]));
    return { pairs: [...distinct.values()].sort(([a, b], [c, d]) => a - c || b - d) };
  },
};
