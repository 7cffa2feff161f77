import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf } from "../../../scripts/proofs/coq.js";
import { parseProblem } from "../../../src/logic/tptp/index.js";
import { comment } from "../../../src/theories/shared/coq/comment.js";
import { firstOrderClaim } from "../../../src/theories/classical/export/first-order.js";
import { Identifiers, rootOf } from "../../../src/theories/shared/coq/names.js";
import { constant, variable } from "./arbitraries.js";

const SEEDED = { seed: 1, numRuns: 500 };
const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...'(*)"\n\r\\ a') }),
);

test("no two things share an identifier, and each change is marked and told", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(constant, variable, anyText), { size: "medium" }), (spellings) => {
      const identifiers = new Identifiers();
      const given = spellings.map((spelling, i) => identifiers.fresh(spelling, `number ${i}`));
      expect(new Set(given).size).toBe(spellings.length);
      for (const identifier of given) expect(identifier).toMatch(/^[A-Za-z]\w*('\d*)?$/);
      expect(given.filter((name, i) => name !== spellings[i] && !name.includes("'"))).toEqual([]);
      expect(identifiers.changes).toEqual(
        given.flatMap((name, i) => (name.includes("'") ? [`${name} is number ${i}`] : [])),
      );
    }),
    SEEDED,
  );
});

test("a comment ends where it should, on lines of its own making", () => {
  fc.assert(
    fc.property(fc.array(anyText, { minLength: 1 }), (lines) => {
      const text = comment(lines);
      expect(codeOf(`${text}after`)).toBe(" after");
      expect(text.split(/[\n\r\u2028]/)).toHaveLength(lines.length);
    }),
    SEEDED,
  );
});

test("a folder of any name gets a root that is a plain word", () => {
  fc.assert(
    fc.property(anyText, (name) => /^[A-Z]\w*$/.test(rootOf(name))),
    SEEDED,
  );
  expect(["group-theory", "2", "coq", "type", "$(x)"].map(rootOf)).toEqual([
    "Group_theory",
    "Replay2",
    "ReplayCoq",
    "ReplayType",
    "X",
  ]);
});

test("names that clash stay readable", () => {
  const { proposition, notes } = firstOrderClaim(
    parseProblem(`fof(f, axiom, ! [Type] : f(f(Type), '*'(1, 'Größe', fun))).
                  fof(goal, conjecture, ? [X] : f(X, 'X')).`),
  );
  expect(proposition).toBe(`  forall (Domain : Type) (inhabitant : Domain)
    (n1' Gro_e' fun' X' : Domain)
    (f' : Domain -> Domain)
    (star' : Domain -> Domain -> Domain -> Domain)
    (f : Domain -> Domain -> Prop)
    (f'2 : forall Type' : Domain, f (f' Type') (star' n1' Gro_e' fun')),
  (* goal *)
  exists X : Domain, f X X'`);
  expect(notes).toEqual(
    expect.arrayContaining([
      "f' is the function f of arity 1",
      "f'2 is the formula f",
      "Type' is the variable Type",
      "X' is the function 'X' of arity 0",
    ]),
  );
});
