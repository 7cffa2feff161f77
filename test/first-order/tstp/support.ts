import { check } from "../../../src/index.js";

/** A step with the usual annotations. A leaf has no rule. */
export const step = (name, formula, rule?, parents = [], status = "thm") =>
  rule
    ? `fof(${name}, plain, ${formula}, inference(${rule}, [status(${status})], [${parents}])).\n`
    : `fof(${name}, axiom, ${formula}, file('p.p', ${name})).\n`;

export const introduced = (name, formula, kind = "definition") =>
  `fof(${name}, plain, ${formula}, introduced(${kind}, [])).\n`;

/** The conjecture `c`, and its negation `nc`. */
export const denial = (formula) =>
  `fof(c, conjecture, ${formula}, file('p.p', c)).\n` +
  `fof(nc, negated_conjecture, ~(${formula}), inference(negated_conjecture, [status(cth)], [c])).\n`;

export const problemOf = (axioms, conjecture?) =>
  Object.entries(axioms)
    .map(([name, formula]) => `fof(${name}, axiom, ${formula}).\n`)
    .join("") + (conjecture ? `fof(c, conjecture, ${conjecture}).\n` : "");

export const leavesOf = (axioms) =>
  Object.entries(axioms)
    .map(([name, formula]) => step(name, formula))
    .join("");

export const checkTstp = (problem, proof, options = {}) =>
  check(problem, proof, { format: "tstp", ...options });

/** Checks the steps after the leaves of all axioms, and after the negated conjecture if there is one. */
export const checkSteps = (axioms, conjecture, steps, options = {}) =>
  checkTstp(
    problemOf(axioms, conjecture),
    leavesOf(axioms) + (conjecture ? denial(conjecture) : "") + steps.join(""),
    options,
  );

/** The verdict on the step `s` from one parent, in a proof that is right otherwise. */
export function checkOneStep(parent, child, rule = "simplify", status = "thm") {
  return checkSteps({ a: parent, stop: "$false" }, undefined, [
    step("s", child, rule, ["a"], status),
    step("end", "$false", "cn", ["stop", "s"]),
  ]);
}
