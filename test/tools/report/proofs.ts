// Proofs of any size, for the tests and the benchmark.

export type Files = { problem: string; proof: string };

const range = (count: number) => Array.from({ length: count }, (_, i) => i + 1);
const lines = (...parts: (string | string[])[]) => `${parts.flat().join("\n")}\n`;
const derived = (name: string, formula: string, parents: string[]) =>
  `cnf(${name}, plain, ${formula}, inference(resolution, [status(thm)], [${parents.join(", ")}])).`;

/** Step `sN` is `p(cN)`, from the step before and an axiom that all use. Step `wrong`, if given, does not follow. */
export function chain(steps: number, wrong?: number): Files {
  const links = steps / 2;
  const axioms = [
    "cnf(s0, axiom, p(c0)).",
    "cnf(induct, axiom, ~p(X) | ~next(X,Y) | p(Y)).",
    ...range(links).map((i) => `cnf(n${i}, axiom, next(c${i - 1},c${i})).`),
    `cnf(end, axiom, ~p(c${links})).`,
  ];
  const step = (i: number) =>
    derived(`s${i}`, `p(c${i})`, [`s${i - 1}`, "induct", ...(i === wrong ? [] : [`n${i}`])]);
  return {
    problem: lines(axioms),
    proof: lines(axioms, range(links).map(step), derived("last", "$false", [`s${links}`, "end"])),
  };
}

/** The last step has all the others as its parents. */
export function fanIn(steps: number): Files {
  const units = range(steps - 2);
  const axioms = [
    ...units.map((i) => `cnf(u${i}, axiom, p${i}).`),
    `cnf(wide, axiom, ${units.map((i) => `~p${i}`).join(" | ")}).`,
  ];
  return {
    problem: lines(axioms),
    proof: lines(axioms, derived("last", "$false", [...units.map((i) => `u${i}`), "wide"])),
  };
}

/** LRAT in which lemma `100 + N` cites up to three earlier ones. Lemma `wrong`, if given, lacks its last hint. */
export function lrat(lemmas: number, wrong?: number): Files {
  const lemma = (i: number) => {
    const later = i > 2 ? [100 + Math.ceil(i / 2), 100 + Math.ceil(i / 3)] : [];
    const hints = i === wrong ? [1] : i === 1 ? [1, 2] : [99 + i, ...later];
    return `${100 + i} 2 0 ${hints.join(" ")} 0`;
  };
  return {
    problem: "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n",
    proof: lines(range(lemmas).map(lemma), `${101 + lemmas} 0 ${100 + lemmas} 3 4 0`),
  };
}

/** One derivation, whose witnesses double in print at each of its `depth` levels. */
export function sharedTerms(depth: number): Files {
  return {
    problem: lines(
      "fof(start, axiom, p0(a)).",
      range(depth).map((i) => `fof(r${i}, axiom, ![X]: (p${i - 1}(X) => p${i}(f(X,X)))).`),
      `fof(goal, conjecture, ?[X]: p${depth}(X)).`,
    ),
    proof: JSON.stringify({
      fpc: "resolution",
      ordered: true,
      steps: [
        { name: "all", clause: "$false", from: ["start", ...range(depth).map((i) => `r${i}`), "goal"] },
      ],
    }),
  };
}

/** One derivation, with a branch for each of 2^`pairs` clauses. */
export function hugeDerivation(pairs: number): Files {
  const disjuncts = range(pairs).map((i) => `(a${i} & b${i})`);
  return { problem: `fof(c, conjecture, ${disjuncts.join(" | ")} | p | ~p).\n`, proof: '{ "fpc": "cnf" }' };
}
