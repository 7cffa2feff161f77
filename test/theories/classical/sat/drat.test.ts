import { check } from "maxchecker";
import { expect, test } from "vitest";
import {
  binary,
  type Clause,
  CORNER,
  dimacs,
  pigeons,
  randomClauses,
  randomness,
  SQUARE,
} from "./support.js";

const VERIFIED = { verdict: "verified", conclusion: "unsatisfiable" };
const lines = (steps: Clause[]) => steps.map((step) => [...step, 0].join(" ") + "\n").join("");

test.each([
  ["a plain proof", "2 0\n0\n"],
  ["no empty clause, once propagation conflicts", "2 0\n"],
  ["repeated literals", "2 2 0\nd 2 1 0\n0\n"],
  ["a repeated first literal that is no witness", "1 1 2 0\nd 1 2 0\n2 0\n0\n"],
  ["a wrong lemma that nothing needs", "7 0\n-8 9 0\n8 9 0\n2 0\n0\n"],
  ["PicoSAT's header", `${"%RUPD32 2 4".padEnd(255)}\n2 0\n0\n`],
  ["a solver's comments and answer", `${"c working\n".repeat(20_000)}2 0\ns UNSATISFIABLE\n`],
  ["binary steps", binary("a", 2, 0, "a", 0, "a", 0)],
  ["binary steps that look like UTF-16", binary("d", 0, "d", 0, "a", 2, 0)],
  [
    "binary steps and then a solver's answer",
    binary("a", 1, 2, 0, "a", 2, 0, "a", 0, ..."s UNSATISFIABLE\n"),
  ],
  ["binary steps that start like text", binary("d", 16, 24, 25, 5, 0, "a", 2, 0, "a", 0)],
])("accepts %s", async (_, proof) => {
  expect(await check(SQUARE, proof)).toMatchObject(VERIFIED);
});

test("deletes one copy of a clause, whatever the order of its literals", async () => {
  expect(await check(SQUARE, "1 2 0\nd 2 1 0\n2 0\n")).toMatchObject(VERIFIED);
  expect(await check(SQUARE, "1 2 0\nd 2 1 0\nd 1 2 0\n2 0\n")).toMatchObject({
    verdict: "rejected",
    step: "2",
    line: 4,
  });
});

test("warns of deleting a clause that is not there", async () => {
  expect(await check(SQUARE, "d 1 0\n2 0\n")).toMatchObject({
    ...VERIFIED,
    warnings: [expect.stringContaining("1 deletion")],
  });
});

test("keeps a unit whose clause or reason is deleted", async () => {
  const problem = dimacs([[4], [-4, 3], [-3, 1, 2], [-3, -1, 2], [-3, 1, -2], [-3, -1, -2]]);
  expect(await check(problem, "d 4 0\nd -4 3 0\n2 0\n0\n")).toMatchObject(VERIFIED);
  expect(await check("p cnf 1 1\n1 0\n", "d 1 0\n-1 0\n0\n")).toMatchObject({ verdict: "rejected", line: 2 });
});

test("accepts no proof at all where propagation refutes the problem", async () => {
  expect(await check("p cnf 1 2\n1 0\n0\n", "")).toMatchObject(VERIFIED);
  expect(await check("p cnf 1 2\n1 0\n-1 0\n", "")).toMatchObject(VERIFIED);
  expect(await check(SQUARE, "")).toMatchObject({ verdict: "error", reason: "the proof is empty" });
});

test.each([
  ["0\n", "1", "the empty clause does not follow by unit propagation"],
  [
    "2 0\n-1 0\n0\n",
    "2",
    "the lemma (-1) does not follow by unit propagation, and RAT on -1 fails at the clause (1 -2), number 3 of the problem",
  ],
])("rejects %j", async (proof, step, reason) => {
  expect(await check(CORNER, proof)).toMatchObject({ verdict: "rejected", step, reason });
});

/** Cook's proof in extended resolution: it defines a problem with one hole fewer, again and again. */
function extendedResolution(holes: number, order: (definition: Clause) => Clause) {
  const steps: Clause[] = [];
  const sits = (size: number, pigeon: number, hole: number) =>
    (holes - size) * 100 + pigeon * size + hole + 1;
  for (let size = holes - 1; size > 0; size--) {
    const old = (pigeon: number, hole: number) => sits(size + 1, pigeon, hole);
    for (let p = 0; p <= size; p++) {
      for (let h = 0; h < size; h++) {
        const [x, stays, wasLast, lastWasHere] = [
          sits(size, p, h),
          old(p, h),
          old(p, size),
          old(size + 1, h),
        ];
        steps.push(
          ...[
            [x, -stays],
            [x, -wasLast, -lastWasHere],
            [-x, stays, wasLast],
            [-x, stays, lastWasHere],
          ].map(order),
        );
        for (let q = 0; q < p; q++) steps.push([-x, -sits(size, q, h), stays], [-x, -sits(size, q, h)]);
      }
      steps.push(Array.from({ length: size }, (_, h) => sits(size, p, h)));
    }
  }
  return lines(steps);
}

test("accepts RAT, on the first literal or another", async () => {
  const problem = dimacs(pigeons(5));
  expect(
    await check(
      problem,
      extendedResolution(5, (clause) => clause),
    ),
  ).toMatchObject(VERIFIED);
  expect(
    await check(
      problem,
      extendedResolution(5, (clause) => clause.toReversed()),
    ),
  ).toMatchObject(VERIFIED);
  expect(
    await check(
      problem,
      extendedResolution(5, (clause) => clause),
      { lkf: true },
    ),
  ).toMatchObject({ verdict: "undecided" });
});

/** No pigeon but the last takes the last hole, since the two could change places. */
function symmetryBreaking(holes: number, kind: "PR" | "SR") {
  const sits = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const steps: Clause[] = [];
  for (let last = holes; last > 1; last--) {
    const others = Array.from({ length: last - 1 }, (_, hole) => hole);
    for (let p = 0; p < last; p++) {
      const pivot = -sits(p, last - 1);
      const swaps = others.flatMap((h) => [sits(p, h), sits(last, h), sits(last, h), sits(p, h)]);
      if (kind === "SR") steps.push([pivot, pivot, sits(last, last - 1), pivot, ...swaps]);
      else
        steps.push(
          ...others.map((h) => [
            pivot,
            -sits(last, h),
            pivot,
            -sits(last, h),
            sits(p, h),
            sits(last, last - 1),
          ]),
          [pivot],
        );
    }
  }
  return lines(steps);
}

test.each(["PR", "SR"] as const)("finds the hints of %s steps", async (kind) => {
  const [clauses, proof] = [pigeons(5), symmetryBreaking(5, kind)];
  expect(await check(dimacs(clauses), proof)).toMatchObject(VERIFIED);
  expect(await check(dimacs(clauses), proof, { format: "drat" })).toMatchObject({ verdict: "rejected" });
  expect(await check(dimacs(clauses.slice(0, -1)), proof)).toMatchObject({ verdict: "rejected" });
});

test("finds no fault where deleting a unit or a reason makes room for a RAT lemma", async () => {
  const cube = [1, -1].flatMap((a) => [2, -2].flatMap((b) => [3, -3].map((c) => [a, b, c])));
  const rest = "1 2 0\n1 0\n2 0\n0\n";
  expect(await check(dimacs([[4], ...cube]), `d 4 0\n-4 0\n${rest}`)).toMatchObject(VERIFIED);
  expect(await check(dimacs([[5], [-5, 4], ...cube]), `d 4 -5 0\n-4 0\n${rest}`)).toMatchObject(VERIFIED);
  expect(await check(dimacs([[4], ...cube]), `-4 0\n${rest}`)).toMatchObject({
    verdict: "rejected",
    line: 1,
  });
  expect(await check(dimacs([[4], ...cube.slice(1)]), `d 4 0\n-4 0\n${rest}`)).toMatchObject({
    verdict: "rejected",
  });
});

/** DRAT by its definition, with no cleverness. */
function isRedundant(clauses: Clause[], lemma: Clause) {
  function isRup(clause: Clause) {
    const truths = new Set(clause.map((literal) => -literal));
    if (clause.some((literal) => truths.has(literal))) return true;
    for (let size = -1; size < truths.size;) {
      size = truths.size;
      for (const other of clauses) {
        const open = new Set(other.filter((literal) => !truths.has(-literal)));
        if (open.size === 0) return true;
        if (open.size === 1) truths.add([...open][0]);
      }
    }
    return false;
  }
  const candidates = clauses.filter((clause) => clause.includes(-lemma[0]));
  const resolvents = candidates.map((clause) => [
    ...lemma,
    ...clause.filter((literal) => literal !== -lemma[0]),
  ]);
  return isRup(lemma) || (lemma.length > 0 && resolvents.every(isRup));
}

test("accepts random proofs that are right by the definition, in which every deletion counts", async () => {
  const random = randomness(21);
  const literal = () => (1 + random(7)) * (random(2) ? 1 : -1);
  let proofs = 0;
  for (let round = 0; round < 600; round++) {
    const problem = [[6], [-6, 7], ...randomClauses(random, 5, 45)].map((clause) => [...new Set(clause)]);
    const live = [...problem];
    let proof = "";
    for (let step = 0; step < 150 && !(step > 10 && isRedundant(live, [])); step++) {
      const lemma = [...new Set([literal(), literal()].slice(random(2)))];
      if (random(8) === 0) proof += `d ${lines(live.splice(random(2) ? 0 : -1, 1))}`;
      else if (isRedundant(live, lemma)) proof += lines([live[live.push(lemma) - 1]]);
    }
    if (!isRedundant(live, [])) continue;
    proofs++;
    expect(await check(dimacs(problem), `${proof}0\n`, { format: "drat" }), proof).toMatchObject(VERIFIED);
  }
  expect(proofs).toBeGreaterThan(200);
});

test("propagates through a long clause", async () => {
  const names = Array.from({ length: 1000 }, (_, i) => i + 1);
  const chain = names.slice(1).map((name) => [name - 1, -name]);
  expect(await check(dimacs([names, ...chain, [-1, 1001], [-1, -1001]]), "1 0\n0\n")).toMatchObject(VERIFIED);
});

test.each([3, 400])(
  "forgets just the %i clauses that are deleted from the middle of a long list",
  async (count) => {
    const names = Array.from({ length: 2000 }, (_, i) => i + 2);
    const problem = dimacs([...names.map((name) => [1, name]), [-900, -901], [-1, 3000], [-1, -3000]]);
    const deleting = (from: number) =>
      lines(names.slice(from - 2, from - 2 + count).map((name) => [1, name])).replace(/^(?=.)/gm, "d ");
    expect(await check(problem, `${deleting(902)}1 0\n0\n`)).toMatchObject(VERIFIED);
    expect(await check(problem, `1 0\n${deleting(901)}0\n`)).toMatchObject(VERIFIED);
    expect(await check(problem, `${deleting(901)}1 0\n0\n`)).toMatchObject({ verdict: "rejected" });
  },
);
