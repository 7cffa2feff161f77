import { describe, expect, it } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { Solver } from "../../src/solvers/sat/index.js";
import { pigeons, randomClauses, randomness } from "../theories/classical/sat/support.js";

const codeOf = (literal: number) => 2 * (Math.abs(literal) - 1) + +(literal < 0);

/** A solver whose every step is checked strictly: each hint is live, and forces a new literal until the last is false. */
function checkedSolver() {
  const live = new Map<number, number[]>();
  const given: number[][] = [];
  const derived: number[][] = [];
  let deletions = 0;
  const solver = new Solver(new Budget(), {
    derive(id, literals, hints) {
      const falsified = new Set(literals.view());
      hints.view().forEach((hint, place) => {
        const open = new Set(live.get(hint).filter((literal) => !falsified.has(literal)));
        if (open.size !== (place === hints.length - 1 ? 0 : 1))
          throw new Error(`hint ${place} of ${id} is wrong`);
        for (const literal of open) falsified.add(literal ^ 1);
      });
      if (live.has(id) || hints.length === 0) throw new Error(`${id} is live, or has no hint`);
      live.set(id, [...literals.view()]);
      derived.push(live.get(id));
    },
    delete(id) {
      if (!live.delete(id)) throw new Error(`${id} is not live`);
      deletions++;
    },
  });
  return {
    solver,
    derived,
    deletions: () => deletions,
    add(clause: number[]) {
      const codes = clause.map(codeOf);
      while (codes.some((code) => code >= 2 * solver.variables)) solver.newVariable();
      given.push(codes);
      live.set(solver.add(codes), codes);
    },
    /** Checks the answer: the model against every clause, or that the proof has ended. */
    confirm(hasModel: boolean) {
      if (hasModel) expect(given.filter((codes) => !codes.some((code) => solver.valueOf(code)))).toEqual([]);
      else expect(derived.at(-1)).toEqual([]);
      return hasModel;
    },
  };
}

describe("the SAT solver", () => {
  it("derives the steps of its documented example", () => {
    const { solver, add, derived } = checkedSolver();
    [
      [1, 2],
      [1, -2],
      [-1, 3],
      [-1, -3],
    ].forEach(add);
    expect(solver.solve()).toBe(false);
    expect(derived).toEqual([[codeOf(1)], [codeOf(3)], []]);
  });

  it("takes clauses and variables between searches, until there is no model", () => {
    const random = randomness(2);
    for (let round = 0; round < 40; round++) {
      const { solver, add, confirm } = checkedSolver();
      const most = 5 + random(120);
      let variables = 3;
      do {
        variables = Math.min(most, variables + random(most));
        for (const clause of randomClauses(random, variables, variables >> 1))
          add(clause.slice(+(random(30) === 0)));
      } while (confirm(solver.solve()));
      expect(solver.solve()).toBe(false);
    }
  });

  it("takes clauses while a search is paused", () => {
    const { solver, add, confirm } = checkedSolver();
    const clauses = pigeons(6);
    for (const clause of clauses) {
      add(clause);
      solver.solve(20);
    }
    expect(confirm(solver.solve())).toBe(false);
  });

  it("finds the same proof however often it pauses, and deletes clauses on the way", () => {
    const [whole, paused] = [Infinity, 1000].map((work) => {
      const checked = checkedSolver();
      randomClauses(randomness(3), 180, 820).forEach(checked.add);
      let hasModel;
      while (hasModel === undefined) hasModel = checked.solver.solve(work);
      expect(checked.confirm(hasModel)).toBe(false);
      return checked;
    });
    expect(paused.derived).toEqual(whole.derived);
    expect(whole.deletions()).toBeGreaterThan(1000);
  });

  it("propagates without deciding", () => {
    const { solver, add } = checkedSolver();
    [[-1, 2], [3, 4], [1]].forEach(add);
    expect(solver.propagateUnits()).toBe(true);
    expect([1, -2, 3].map((literal) => solver.valueOf(codeOf(literal)))).toEqual([true, false, undefined]);
    add([-1, -2]);
    expect(solver.propagateUnits()).toBe(false);
  });
});
