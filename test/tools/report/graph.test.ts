import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut } from "../../../src/tools/report/page/layout.js";
import { neighbourhoodOf, REACHES, wholeOf } from "../../../src/tools/report/page/neighbourhood.js";

function graphOf(parents: number[][]) {
  const children = parents.map((): number[] => []);
  parents.forEach((own, step) => own.forEach((parent) => children[parent].push(step)));
  return { parentsOf: (step) => parents[step], childrenOf: (step) => children[step], size: parents.length };
}

const steps = (count: number, parentsOf: (step: number) => number[]) =>
  Array.from({ length: count }, (_, step) => parentsOf(step));
const before = (step: number) => Array.from({ length: step }, (_, parent) => parent);

test.each([
  ["a chain that uses one axiom throughout", steps(5000, (step) => (step > 1 ? [0, step - 1] : []))],
  ["a fan in", steps(5000, (step) => (step === 4999 ? before(step) : []))],
  ["a complete graph", steps(300, before)],
])("the part of %s that is laid out is small, and has the step with a neighbour", (_, parents) => {
  for (const centre of [0, parents.length >> 1, parents.length - 1]) {
    const part = neighbourhoodOf(graphOf(parents), centre, REACHES.near);
    expect(part.steps).toContain(centre);
    expect(part.edges.some((edge) => edge.includes(centre))).toBe(true);
    expect(part.steps.length + part.edges.length + part.copies.length).toBeLessThan(170);
  }
});

test("any small graph, cycles and all, has each edge drawn once and downwards", () => {
  const graphs = fc
    .integer({ min: 1, max: 14 })
    .chain((size) =>
      fc.array(fc.uniqueArray(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
    );
  fc.assert(
    fc.property(graphs, (parents) => {
      const { arrows } = layOut(wholeOf(graphOf(parents)), () => ({ width: 100, height: 44 }));
      const edges = parents.flatMap((own, step) => own.map((parent) => `${parent} ${step}`));
      expect(arrows.map(({ from, to }) => `${from.step} ${to.step}`).sort()).toEqual(edges.sort());
      expect(arrows.filter(({ from, to }) => !(from.y < to.y))).toEqual([]);
    }),
    { seed: 1, numRuns: 60 },
  );
});
