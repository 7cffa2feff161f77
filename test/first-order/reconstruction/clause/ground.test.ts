import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clauseStep } from "../step.js";

const range = (length) => Array.from({ length }, (_, i) => i);

function pigeonhole(holes) {
  const pigeons = range(holes + 1);
  return [
    ...pigeons.map((pigeon) =>
      range(holes)
        .map((hole) => `in${pigeon}_${hole}`)
        .join(" | "),
    ),
    ...range(holes).flatMap((hole) =>
      pigeons.flatMap((a) => range(a).map((b) => `~in${a}_${hole} | ~in${b}_${hole}`)),
    ),
  ];
}

/** Clauses over atoms, as [sign, atom] pairs. */
function clausesOver(atoms, minLength, maxLength, width) {
  const literal = fc.tuple(fc.boolean(), fc.constantFrom(...atoms));
  return fc.array(fc.array(literal, width), { minLength, maxLength });
}

const print = (clause) => clause.map(([sign, atom]) => (sign ? atom : `~(${atom})`)).join(" | ");
const satisfies = (clauses, holds) =>
  clauses.every((clause) => clause.some(([sign, atom]) => holds(atom) === sign));

/** Checks each sample against an oracle, and that the samples fall on both sides. */
function agreesWith(hasModel, samples) {
  const seen = new Set();
  fc.assert(
    fc.property(samples, (clauses) => {
      const expected = hasModel(clauses) ? "no proof" : "accepted";
      seen.add(expected);
      expect(clauseStep(clauses.map(print), "$false")).toBe(expected);
    }),
    { seed: 1, numRuns: 120 },
  );
  expect(seen.size).toBe(2);
}

describe("ground steps", () => {
  it("refutes a pigeonhole formula, and not with a clause less", () => {
    expect(clauseStep(pigeonhole(5), "$false")).toBe("accepted");
    expect(clauseStep(pigeonhole(5).slice(1), "$false")).toBe("no proof");
  });

  it("agrees with truth tables", () => {
    const atoms = range(7).map((i) => `p${i}`);
    agreesWith(
      (clauses) =>
        range(2 ** 7).some((row) => satisfies(clauses, (atom) => ((row >> atoms.indexOf(atom)) & 1) === 1)),
      clausesOver(atoms, 25, 45, { minLength: 3, maxLength: 3 }),
    );
  });

  it("agrees with an enumeration of congruences", () => {
    const terms = ["a", "b", "c", "f(a)", "f(b)", "f(f(a))"];
    const applications = [
      [3, 0],
      [4, 1],
      [5, 3],
    ];
    const congruences = terms
      .reduce(
        (partitions) =>
          partitions.flatMap((blocks) => range(new Set(blocks).size + 1).map((block) => [...blocks, block])),
        [[]],
      )
      .filter((blocks) =>
        applications.every(([s, x]) =>
          applications.every(([t, y]) => blocks[x] !== blocks[y] || blocks[s] === blocks[t]),
        ),
      );
    const holdsIn = (blocks) => (atom) =>
      new Set(atom.split(" = ").map((term) => blocks[terms.indexOf(term)])).size === 1;
    const atoms = terms.flatMap((left) =>
      terms.filter((right) => right !== left).map((right) => `${left} = ${right}`),
    );
    agreesWith(
      (clauses) => congruences.some((blocks) => satisfies(clauses, holdsIn(blocks))),
      clausesOver(atoms, 12, 22, { minLength: 2, maxLength: 2 }),
    );
  });
});
