import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assemble, chunksOf, feed, outcomeOf } from "./lkf-assembler.js";
import { ACCEPTED, FALSE_CLAIMS, SLIPS } from "./lkf-cases.js";

const THEOREM = { kind: "accepted", conclusion: "theorem" };

describe("accepts", () => {
  it.each(ACCEPTED)("$name", ({ problem, source }) => {
    expect(outcomeOf(problem, source)).toMatchObject(THEOREM);
    expect(feed(problem, chunksOf([assemble(source).flat()]))).toMatchObject(THEOREM);
  });
});

describe("refuses", () => {
  it.each([...FALSE_CLAIMS, ...SLIPS])("$name", ({ problem, source, step, reason }) => {
    expect(outcomeOf(problem, source)).toMatchObject({
      kind: "refused",
      step,
      reason: expect.stringMatching(reason) as string,
    });
  });

  it("with the offset of the word at fault in its step", () => {
    const steps = assemble("input 0 1 t+; conclude {0} {} store decide 0 release");
    expect(feed("fof(c, conjecture, $true).", chunksOf([steps.flat()]))).toMatchObject({
      step: 1,
      detail: 7,
    });
  });

  it("every certificate that is cut short", () => {
    for (const { problem, source } of ACCEPTED) {
      const words = assemble(source).flat();
      for (let length = 0; length < words.length; length++)
        expect(feed(problem, chunksOf([words.slice(0, length)])).kind).toMatch(/refused|no-conclusion/);
    }
  });
});

describe("a DIMACS problem", () => {
  // The variables are introduced in the order 12, 3, and so are symbols 1 and 2.
  const source = `symbol:12; symbol:3; input 0 2 &+ &+ 1 1 0 0 2 0 1 1 0; input 1 3 0 1 0; input 2 4 1 2 0;
    conclude {} {} decide $0 and+ and+ release store decide $1 init 0 init $2 release store decide $1 init 0`;

  it("has its clauses as axioms, over propositions named in decimal", () => {
    expect(outcomeOf("p cnf 12 3\n12 -3 12 0\n-12 0\n3 0\n", source)).toMatchObject({
      kind: "accepted",
      conclusion: "unsatisfiable",
    });
  });

  it("is not refuted by another problem's proof", () => {
    expect(outcomeOf("p cnf 12 3\n12 -3 12 0\n-12 0\n-3 0\n", source)).toMatchObject({
      kind: "refused",
      step: 4,
    });
  });

  it("may have an empty clause", () => {
    expect(outcomeOf("p cnf 0 1\n0\n", "input 0 2 t-; conclude {0} {}").kind).toBe("accepted");
  });
});

describe("properties", () => {
  const word = fc.oneof(
    { weight: 9, arbitrary: fc.integer({ min: -4, max: 16 }) },
    { weight: 1, arbitrary: fc.constantFrom(2 ** 31 - 1, -(2 ** 31), 2 ** 28, 2 ** 16) },
  );
  const edit = fc.record({
    fromEnd: fc.nat(60),
    removed: fc.nat(2),
    inserted: fc.array(word, { maxLength: 2 }),
  });

  it("no mutated certificate proves a claim that has a counter-model", () => {
    const mutant = fc.tuple(
      fc.constantFrom(...FALSE_CLAIMS),
      fc.option(fc.constantFrom(...ACCEPTED), { freq: 2, nil: undefined }),
      fc.array(edit, { maxLength: 3 }),
    );
    fc.assert(
      fc.property(mutant, ([claim, other, edits]) => {
        const words = assemble((other ?? claim).source).flat();
        for (const { fromEnd, removed, inserted } of edits) words.splice(-1 - fromEnd, removed, ...inserted);
        expect(feed(claim.problem, chunksOf([words])).kind).toMatch(/refused|no-conclusion/);
      }),
      { seed: 1, numRuns: 10_000 },
    );
  });

  it("a slot holds what was last written to it, until it is deleted", () => {
    const slot = fc.oneof(
      fc.nat(12),
      fc.nat(2 ** 31 - 1),
      fc.nat(30).map((bit) => 2 ** bit),
    );
    const change = fc.tuple(slot, fc.constantFrom("1 t+", "2 f+", undefined));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 30, size: "max" }), (changes) => {
        const steps = changes
          .map(([key, input]) => (input ? `input ${key} ${input};` : `delete ${key};`))
          .join(" ");
        for (const [key, input] of new Map(changes))
          expect(
            outcomeOf(
              "fof(a, axiom, $true). fof(c, conjecture, $true).",
              `${steps} conclude {} {} decide $${key} true`,
            ),
          ).toMatchObject(
            input === "1 t+"
              ? THEOREM
              : { reason: expect.stringMatching(input ? /no rule proves/ : /slot is empty/) as string },
          );
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
