import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../../../src/index.js";
import { examples } from "./examples.js";

const PROBLEM = "fof(goal, conjecture, p | ~p).";
const step = (fields: object) => ({
  fpc: "resolution",
  steps: [{ name: "s", clause: "p", from: [], ...fields }],
});

test.each(examples)("$family has an example that checks, and an entry in the reference", async (example) => {
  expect(JSON.parse(example.certificate).fpc).toBe(example.family);
  const result = await check(example.problem, example.certificate);
  expect(result.verdict, result.reason).toBe("verified");
  expect(readFileSync("docs/families.md", "utf8")).toContain(`## \`${example.family}\``);
});

test.each(["skolemized", "miniscoped"])("the %s example checks", async (name) => {
  const files = ["problem.p", `${name}.json`].map((file) => ({ path: `examples/expansion-tree/${file}` }));
  expect((await check(files[0], files[1])).verdict).toBe("verified");
});

test.each([
  [{}, /^\$\.fpc: expected one of cnf, .*, but it is missing$/],
  [{ fpc: "constructor" }, /^\$\.fpc: expected one of .*, found "constructor"$/],
  [{ fpc: "cnf", depth: 1 }, /^\$\.depth: expected no such field$/],
  [{ fpc: "decide-depth" }, /^\$\.depth: expected a whole number, at least 0, but it is missing$/],
  [{ fpc: "decide-depth", depth: "6" }, /^\$\.depth: expected a whole number, at least 0, found "6"$/],
  [{ fpc: "decide-depth", depth: 1.5 }, /^\$\.depth: expected a whole number/],
  [{ fpc: "decide-depth", depth: 1, dept: 2 }, /^\$\.dept: .*the fields here are: depth, polarity/],
  [{ fpc: "resolution", steps: {} }, /^\$\.steps: expected an array/],
  [{ fpc: "resolution", steps: [null] }, /^\$\.steps\[0\]: expected an object, found null$/],
  [step({ from: [true] }), /^\$\.steps\[0\]\.from\[0\]: expected a name, found true$/],
  [step({ clause: "p |" }), /^\$\.steps\[0\]\.clause: expected a TPTP clause: .*\(column 4\)$/],
  [step({ substitutions: [[]] }), /^\$\.steps\[0\]\.substitutions: expected 0 lists of terms/],
  [{ fpc: "mating", pairs: [[1, 2, 3]] }, /^\$\.pairs\[0\]\[2\]: expected an array of two items/],
  [{ fpc: "horn" }, /^\$: expected a height or a size$/],
  [{ fpc: "rewriting", by: { kind: "some" } }, /^\$\.by\.kind: expected one of one, path/],
  [
    { fpc: "expansion-tree", tree: [{ some: [{ term: 1 }] }] },
    /^\$\.tree\[0\]\.some\[0\]\.term: expected a TPTP term/,
  ],
])("%j is malformed", async (certificate, reason) => {
  const result = await check(PROBLEM, JSON.stringify(certificate));
  expect(result.verdict).toBe("error");
  expect(result.reason).toMatch(reason);
});

test.each([
  ['{ "fpc": "decide-depth",\r\n\t"depth": -1 }', 2, 11, "$.depth"],
  ['{ "fpc": "cnf",\n}', 2, 1, "malformed JSON: property name expected"],
  ['{ "fpc": "cnf"', 1, 15, "malformed JSON: close brace expected"],
  ['{ "fpc": cnf }', 1, 10, "malformed JSON: invalid symbol"],
])("%j is blamed at %i:%i", async (content, line, column, cause) => {
  const result = await check(PROBLEM, { name: "mine.json", content });
  expect(result).toMatchObject({ verdict: "error", file: "mine.json", line, column });
  expect(result.reason).toContain(cause);
});

test("a byte-order mark and UTF-16 change nothing", async () => {
  for (const encoding of ["utf8", "utf16le"])
    expect((await check(PROBLEM, Buffer.from('\ufeff{"fpc": "cnf"}\r\n', encoding))).verdict).toBe(
      "verified",
    );
});

test("a failure shows the deepest sequent, and the hook that stopped there", async () => {
  const { reason } = await check(
    "fof(goal, conjecture, (a & b) | ~a).",
    '{"fpc": "oracle", "oracle": "r(l(c(emp,emp)))"}',
  );
  expect(reason).toBe(
    "the certificate allows no proof: initExpert gave no answer that fits for b at the deepest sequent, " +
      "which stores [root] (a & b) | ~a; [literal] ~a",
  );
});

test("a trace lists the rules that were tried, with their heights", async () => {
  const lines = [];
  const certificate = '{"fpc": "decide-depth", "depth": 1}';
  await check("fof(goal, conjecture, ?[X]: p(X) | ~p(a) | q).", certificate, {
    onTrace: (line) => lines.push(line.trim()),
  });
  expect(lines.slice(-5)).toEqual([
    "5 decide q",
    "6 nothing more closes q",
    "5 decide ? [X] : p(X)",
    "6 some Unknown0_",
    "7 init ~p(a)",
  ]);
});

/** Every value in a certificate, with a way to replace it. */
function* placesIn(value, put = (other) => other) {
  yield { value, put };
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value))
    yield* placesIn(item, (other) => put(Object.assign(structuredClone(value), { [key]: other })));
}

test("a damaged certificate or problem ends in a verdict, and never in a fault of ours", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...examples),
      fc.nat(),
      fc.nat(),
      fc.option(fc.jsonValue({ maxDepth: 1 }), { freq: 2 }),
      fc.boolean(),
      async (example, at, from, junk, inProblem) => {
        const places = [...placesIn(JSON.parse(example.certificate))].slice(1);
        const [target, source] = [at, from].map((n) => places[n % places.length]);
        const cut = at % example.problem.length;
        const result = inProblem
          ? await check(
              example.problem.slice(0, cut) + example.problem.slice(cut + 1 + (from % 4)),
              example.certificate,
            )
          : await check(example.problem, JSON.stringify(target.put(junk ?? source.value)));
        expect(result.reason ?? "").not.toMatch(/internal error|kernel refused/);
      },
    ),
    { seed: 10, numRuns: 500 },
  ));
