// Some provers cite a formula of the problem by its name, and never print it.
import type { Problem } from "../../logic/problem.js";
import type { Step } from "../../logic/derivation.js";
import { citedBy, leafSource } from "./sources.js";

/** The steps, after a leaf for each formula whose name a step cites and no other step has. */
export function withCitedInputs(steps: Step[], problem: Problem): Step[] {
  const counts = new Map<string, number>();
  for (const { name } of steps) counts.set(name, (counts.get(name) ?? 0) + 1);
  const lines = new Map<string, number>();
  for (const step of steps.toReversed())
    for (const name of citedBy(step))
      if ((counts.get(name) ?? 0) === Number(name === step.name)) lines.set(name, step.line);
  if (lines.size === 0) return steps;
  const leaves = [...problem.axioms, ...problem.conjectures].flatMap(({ name, role, formula }): Step[] => {
    const line = lines.get(name);
    return line === undefined
      ? []
      : [{ name, language: "fof", role, formula, source: leafSource(name), line }];
  });
  return [...leaves, ...steps];
}
