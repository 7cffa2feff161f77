import fc from "fast-check";
import { readFileSync } from "node:fs";
import { test } from "vitest";
import { accepts, distilled, refuses } from "./support.js";

const problem = readFileSync("examples/frege/problem.p", "utf8");
const { lines } = JSON.parse(readFileSync("examples/frege/certificate.json", "utf8"));
const frege = (lines: object[]) => ({ fpc: "frege", lines });

test("a line must be an instance of its scheme", () =>
  refuses(problem, frege(lines.with(1, { ...lines[1], by: "s" })), { step: "2" }));

test("a rule needs all its premises", () =>
  refuses(problem, frege(lines.with(4, { ...lines[4], from: [3] })), { step: "5" }));

test("the last line must be the goal", () =>
  refuses(problem, frege(lines.slice(0, 4)), {
    reason: "the last step is neither $false nor the conjecture",
  }));

test("a schematic line serves as a scheme", () => {
  const schematic = lines.map((line) => ({ ...line, formula: line.formula.replaceAll("q", "Q") }));
  return accepts(problem, frege([...schematic, { name: 6, formula: "imp(q,q)", by: 5 }]));
});

test("any formula implies itself, and the proof distils to resolution", () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b"),
      fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => `imp(${a},${b})`),
    ),
  }));
  return fc.assert(
    fc.asyncProperty(formula, async (text) => {
      const instance = frege(lines.map((line) => ({ ...line, formula: line.formula.replaceAll("q", text) })));
      await distilled(problem.replaceAll("q", text), instance, "resolution");
      await refuses(problem, instance);
    }),
    { seed: 6, numRuns: 15 },
  );
});
