import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect, test } from "vitest";
import { decideDepth } from "../../src/theories/classical/families/decide-depth.js";
import * as api from "../../src/fpc.js";
import { verify } from "../../src/index.js";

const { allNegative, ANY, distil, elaborate, mostOnABranch, pair, parseProblem, passing } = api;

test("the built-in families import the public API, a schema library and each other", () => {
  const folder = resolve("src/theories/classical/families");
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const imported = files.flatMap((file) =>
    [...readFileSync(join(folder, file), "utf8").matchAll(/(?:from|import)[ (]"(.+?)"/g)].map(([, name]) =>
      name.startsWith(".") ? relative(folder, resolve(folder, dirname(file), name)) : `package ${name}`,
    ),
  );
  const foreign = imported.filter((name) => name.startsWith("..") || name.startsWith("package"));
  expect(new Set(foreign)).toEqual(new Set(["../../../fpc/index.js", "package valibot"]));
});

test("the reference names every export", () => {
  const reference = readFileSync("docs/fpc.md", "utf8");
  expect(Object.keys(api).filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
});

const TEXT = "fof(drinker, conjecture, ?[X]: (~d(X) | ![Y]: d(Y))).";
const PROBLEM = parseProblem(TEXT);

/** Allows any cut-free proof with at most so many uses of one rule on a branch. */
const atMost = (hook: "decideExpert" | "someExpert"): api.Definition<number> => ({
  ...passing,
  storeClerk: (left) => [["", left]],
  decideExpert: (left) => [[ANY, left]],
  someExpert: (left) => [[ANY, left]],
  initExpert: () => [ANY],
  [hook]: (left: number) => (left > 0 ? [[ANY, left - 1]] : []),
});

const bounded: api.Family<{ decides: number; witnesses: number }> = {
  name: "bounded",
  prove({ decides, witnesses }, proof) {
    const definition = pair(atMost("decideExpert"), atMost("someExpert"));
    proof.conclude([proof.statement(allNegative)], { definition, certificate: [decides, witnesses] });
  },
};

test("a pair allows what both halves allow", async () => {
  const maximal = elaborate(bounded, PROBLEM, { decides: 3, witnesses: 2 });
  expect((await verify(TEXT, maximal)).verdict).toBe("verified");
  expect(() => elaborate(bounded, PROBLEM, { decides: 2, witnesses: 2 })).toThrow(/allows no proof/);
  expect(() => elaborate(bounded, PROBLEM, { decides: 3, witnesses: 1 })).toThrow(/allows no proof/);
});

test("one family distils another's proof, and a function may ask it anything", () => {
  const maximal = elaborate(bounded, PROBLEM, { decides: 3, witnesses: 2 });
  expect(distil(decideDepth, PROBLEM, maximal)).toEqual({ depth: 3, polarity: "negative" });
  const eigenvariables = { distil: ({ steps }) => mostOnABranch(steps.at(-1).rules(), "all") };
  expect(distil(eigenvariables, PROBLEM, maximal)).toBe(2);
});

test("a family must conclude", () => {
  expect(() => elaborate({ name: "idle", prove() {} }, PROBLEM, {})).toThrow(
    "the family idle did not conclude",
  );
});
