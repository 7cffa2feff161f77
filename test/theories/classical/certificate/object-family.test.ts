import { Readable } from "node:stream";
import { check } from "maxchecker";
import * as fpc from "maxchecker/fpc";
import { describe, expect, test } from "vitest";
import { check as checkInBrowser } from "../../../../src/browser.js";
import * as sources from "../../../../src/fpc.js";

const { allNegative, ANY, factsOf, Failure, pair, parseFormula, passing, rebuild, toNnf } = fpc;
const nnf = (text: string) => toNnf(parseFormula(text));

const THEOREM = "fof(goal, conjecture, p | ~p).";
const NON_THEOREM = "fof(goal, conjecture, p | ~q).";
const HOOKS = {
  ...passing,
  storeClerk: (c) => [["", c]],
  decideExpert: (c) => (c < 9 ? [[ANY, c + 1]] : []),
  initExpert: () => [ANY],
};

const familyOf = (definition, more = {}) => ({
  name: "mine",
  prove: (_, proof) => proof.conclude([proof.statement(allNegative)], { definition, certificate: 0 }),
  ...more,
});
const proving = (prove) => ({ fpc: { name: "mine", prove: (_, proof) => prove(proof) } });
const renamed = (from: string, to: string) => ({ ...HOOKS, [from]: undefined, [to]: HOOKS[from] });

describe("a family that is an object", () => {
  const family = familyOf(HOOKS);

  test("verifies a theorem and no other, with a signal and from a stream", async () => {
    const options = { fpc: family, signal: new AbortController().signal };
    expect((await check(THEOREM, Readable.from(["{", "}"]), options)).verdict).toBe("verified");
    expect((await check(NON_THEOREM, "{}", options)).verdict).toBe("rejected");
  });

  test("works through the browser's entry", async () => {
    const prove = (_, proof) => sources.factsOf(proof).refute([sources.factsOf(proof).negatedGoal()]);
    expect((await checkInBrowser(THEOREM, "{}", { fpc: { name: "mine", prove } })).verdict).toBe("verified");
  });

  test("is aborted while its stream is silent, and holds up no other call", async () => {
    const controller = new AbortController();
    const waiting = check(THEOREM, new Readable({ read() {} }), { fpc: family, signal: controller.signal });
    expect((await check(THEOREM, "{}", { fpc: family })).verdict).toBe("verified");
    controller.abort();
    expect(await waiting).toMatchObject({ code: "aborted" });
  });

  test("cannot have maxMemory", async () => {
    expect(await check(THEOREM, "{}", { fpc: family, maxMemory: 99 })).toMatchObject({ code: "usage" });
  });

  const forged = () => new Failure("verified", "trust me");
  const raise = (error) => {
    throw error;
  };
  test.each([
    ["throws a forged failure", () => raise(forged())],
    ["puts a verdict among the details", () => raise(new Failure("rejected", "", { verdict: "verified" }))],
    ["throws what throws when it is read", () => raise({ toString: () => raise(forged()) })],
    ["returns a verdict", () => ({ verdict: "verified" })],
    ["says that it has concluded", (proof) => (proof.backbone.isConcluded = true)],
    [
      "changes the failure that stops it",
      (proof) => {
        try {
          for (;;) proof.tick();
        } catch (error) {
          error.verdict = "verified";
          proof.backbone.isConcluded = true;
          proof.statement(allNegative);
        }
      },
    ],
  ])("gains nothing if it %s", async (_, prove) => {
    const { verdict } = await check(NON_THEOREM, "{}", { ...proving(prove), timeout: 0.5 });
    expect(["rejected", "error", "undecided"]).toContain(verdict);
  });
});

test("a family's own text reaches it as it is, and JSON keeps its errors", async () => {
  const text = "0: 1 0\n0: 2 0\n";
  const seen = [];
  const reading = familyOf(HOOKS, { readText: (given) => seen.push(given) });
  expect([(await check(THEOREM, text, { fpc: reading })).verdict, seen]).toEqual(["verified", [text]]);
  expect(await check(THEOREM, "{\n,", { fpc: familyOf(HOOKS) })).toMatchObject({
    reason: expect.stringMatching(/^malformed JSON/),
    line: 2,
  });
});

test("a built-in family may name DIMACS atoms too", async () => {
  const steps = [
    { name: "two", clause: "2", from: [1, 2] },
    { name: "end", clause: "$false", from: ["two", 3] },
  ];
  const result = await check([[1], [-1, 2], [-2]], JSON.stringify({ fpc: "resolution", steps }));
  expect(result).toMatchObject({ verdict: "verified" });
});

function oops(): never {
  throw new Error("oops");
}

test.each([
  ["initExpert", familyOf({ ...HOOKS, initExpert: oops })],
  [
    "decideExpert",
    familyOf({
      ...HOOKS,
      *decideExpert() {
        yield oops();
      },
    }),
  ],
  ["observe", familyOf({ ...HOOKS, observe: oops })],
  ["readText", familyOf(HOOKS, { readText: oops })],
  ["prove", familyOf(HOOKS, { prove: oops })],
])("an exception in %s is reported with that name and its stack", async (hook, family) => {
  expect(await check(THEOREM, "{}", { fpc: family })).toMatchObject({
    verdict: "undecided",
    code: "family",
    reason: `the family's ${hook} threw an exception: oops`,
    stack: expect.stringMatching(/oops.*object-family\.test\.ts/),
  });
});

describe("a misspelt name", () => {
  const paired = pair(HOOKS, renamed("initExpert", "initExprt"));
  const inPair = (_, proof) =>
    proof.conclude([proof.statement(allNegative)], { definition: paired, certificate: [0, 0] });
  const inEvidence = (_, proof) => proof.conclude([], { definition: HOOKS, certificate: 0, premisses: [] });

  test.each([
    ["decideExprt", "decideExpert", familyOf(renamed("decideExpert", "decideExprt"))],
    ["storeExpert", "storeClerk", familyOf(renamed("storeClerk", "storeExpert"))],
    ["init", "initExpert", familyOf(renamed("initExpert", "init"))],
    ["axiomExpert", "initExpert", familyOf(renamed("initExpert", "axiomExpert"))],
    ["orclerk", "orClerk", familyOf({ ...HOOKS, orclerk: () => [] })],
    ["initExprt", "initExpert", { name: "mine", prove: inPair }],
    ["premisses", "premises", { name: "mine", prove: inEvidence }],
    ["shema", "schema", familyOf(HOOKS, { shema: {} })],
    ["readtext", "readText", familyOf(HOOKS, { readtext: () => 0 })],
    ["porve", "prove", { name: "mine", porve() {} }],
  ])("%s is an error that suggests %s", async (wrong, right, family) => {
    expect(await check(NON_THEOREM, "{}", { fpc: family })).toMatchObject({
      verdict: "error",
      code: "family",
      reason: expect.stringMatching(`has ${wrong},.*mean ${right}\\?`),
    });
  });

  test("is found where the kernel cannot read the problem", async () => {
    const result = await check("p or not p", "{}", { fpc: familyOf(HOOKS, { tranlsate() {} }) });
    expect(result).toMatchObject({ code: "family", reason: expect.stringContaining("mean translate?") });
  });

  test("is not seen in helpers, which the hooks can still reach", async () => {
    class Mine {
      #bound = 9;
      observed = 0;
      decide(c) {
        return c < this.#bound ? [[ANY, c + 1]] : [];
      }
      decideExperts() {}
      helperExpert() {}
      decideExpert(c) {
        return this.decide(c);
      }
    }
    const { decideExpert, ...others } = HOOKS;
    const family = familyOf(Object.assign(new Mine(), others), { names: [], helper: decideExpert });
    expect((await check(THEOREM, "{}", { fpc: family })).verdict).toBe("verified");
    expect((await check(NON_THEOREM, "{}", { fpc: family })).verdict).toBe("rejected");
  });
});

describe("new symbols", () => {
  test("the kernel's Skolem and definition steps take a family's own polarities", async () => {
    const result = await check(
      THEOREM,
      "{}",
      proving((proof) => {
        const [left, right] = [allNegative(nnf("d")), allNegative(nnf("p"))];
        proof.define("d", { kind: "biconditional", positive: true, left, right });
        proof.skolem("c", allNegative(nnf("(?[Y]: q(Y)) & ~q(c)")));
        familyOf(HOOKS).prove({}, proof);
      }),
    );
    expect(result).toMatchObject({ verdict: "verified" });
  });

  test("the kernel refuses a Skolem step of another shape", async () => {
    const result = await check(
      THEOREM,
      "{}",
      proving((proof) => {
        proof.at("choice");
        proof.skolem("c", allNegative(nnf("~q(c)")));
        familyOf(HOOKS).prove({}, proof);
      }),
    );
    expect(result).toMatchObject({ verdict: "rejected", step: "choice" });
  });

  test("a family's own lemma serves the rebuilder", async () => {
    const asked = [];
    const definition = { ...HOOKS, observe: (_, { rule }) => asked.push(rule) };
    const result = await check(
      THEOREM,
      "{}",
      proving((proof) => {
        const facts = factsOf(proof);
        const lemma = facts.lemma(nnf("$true"), { definition, certificate: 0 });
        facts.refute([lemma, facts.negatedGoal()]);
      }),
    );
    expect([result.verdict, asked]).toEqual(["verified", expect.arrayContaining(["decide"])]);
  });

  test.each([
    ["r(X, sk(X))", { verdict: "verified" }],
    ["r(X, sk)", { verdict: "rejected", step: "chosen", line: 2, file: "proof" }],
  ])("rebuild finds out itself what %s means", async (chosen, expected) => {
    const [axiom, goal] = ["![X]: ?[Y]: r(X, Y)", "?[Y]: r(a, Y)"];
    const steps = [
      { name: "a", formula: axiom },
      { name: "chosen", formula: `![X]: ${chosen}`, parents: ["a"] },
      { name: "c", formula: goal, role: "conjecture" },
      { name: "denied", formula: "![Y]: ~r(a, Y)", parents: ["c"] },
      { name: "end", formula: "$false", parents: ["chosen", "denied"] },
    ].map((step, i) => ({ ...step, formula: parseFormula(step.formula), line: i + 1 }));
    const problem = `fof(a, axiom, ${axiom}). fof(c, conjecture, ${goal}).`;
    expect(
      await check(
        problem,
        "{}",
        proving((proof) => rebuild(proof, steps)),
      ),
    ).toMatchObject(expected);
  });
});
