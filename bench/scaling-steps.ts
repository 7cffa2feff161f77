// How the time for one first-order step grows with its size.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { maxchecker, medianSeconds, run, type Section, target } from "./harness.js";

const EXIT_CODES = { verified: 0, rejected: 1 } as const;
const ROUNDS = 3;

/** One step from all the axioms. */
interface Step {
  readonly axioms: readonly string[];
  readonly conclusion: string;
  /** Makes the source from the axioms' names, where that is not one inference. */
  readonly source?: (names: readonly string[]) => string;
}

interface Shape {
  readonly what: string;
  readonly size: number;
  readonly verdict: keyof typeof EXIT_CODES;
  step(size: number): Step;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The same numbers below a bound in every run. */
function seeded(): (bound: number) => number {
  let state = 1;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

function syllogism(idle: readonly string[]): Step {
  return { axioms: [...idle, "![X]: (man(X) => mortal(X))", "man(plato)"], conclusion: "mortal(plato)" };
}

const idleFormula = (i: number): string =>
  `![X, Y]: ((p${i}(X) & r${i}(X, Y)) => (p${i + 1}(f${i}(Y)) | ?[Z]: r${i + 1}(Z, c${i})))`;
const idleClause = (i: number): string => `![X, Y]: (~p${i}(X) | ~r${i}(X, Y) | p${i + 1}(f${i}(Y)))`;

/** Clauses that follow from a nest of equivalences over five atoms, but for the last. */
function flippedClause(count: number): Step {
  const random = seeded();
  const atoms = ["p", "q", "r", "s", "t"];
  const clauses = range(count).map((i) => {
    const signs = range(4).map(() => random(2));
    signs.push(signs.reduce((parity, sign) => parity ^ sign, i === count - 1 ? 1 : 0));
    const literals = atoms.map((atom, j) => (signs[j] ? `~${atom}` : atom));
    return `(${[...literals, ...range(5).map(() => literals[random(5)])].join(" | ")})`;
  });
  return { axioms: ["(p <=> q) <=> (r <=> (s <=> t))"], conclusion: clauses.join(" & ") };
}

/** Two sums of the same constants, in a random order and with random brackets, and a rewrite cited for each. */
function longSum(count: number): Step {
  const random = seeded();
  const bracketed = (terms: readonly string[]): string => {
    if (terms.length === 1) return terms[0];
    const cut = 1 + random(terms.length - 1);
    return `add(${bracketed(terms.slice(0, cut))}, ${bracketed(terms.slice(cut))})`;
  };
  const sum = (): string =>
    bracketed(
      range(count)
        .map((i) => [random(2 ** 30), i])
        .sort(([a], [b]) => a - b)
        .map(([, i]) => `c${i}`),
    );
  return {
    axioms: [
      "![X, Y]: add(X, Y) = add(Y, X)",
      "![X, Y, Z]: add(add(X, Y), Z) = add(X, add(Y, Z))",
      `${sum()} != ${sum()}`,
    ],
    conclusion: "$false",
    source([commutative, associative, unequal]) {
      const rewritten = range(count).reduce(
        (nest, i) => `inference(rw, [status(thm)], [${nest}, ${i % 2 ? commutative : associative}])`,
        unequal,
      );
      return `inference(ar, [status(thm)], [${rewritten}, ${commutative}, ${associative}])`;
    },
  };
}

const SHAPES: readonly Shape[] = [
  { what: "idle parents", size: 200, verdict: "verified", step: (n) => syllogism(range(n).map(idleFormula)) },
  { what: "idle clauses", size: 200, verdict: "verified", step: (n) => syllogism(range(n).map(idleClause)) },
  { what: "clauses, one of them false", size: 500, verdict: "rejected", step: flippedClause },
  { what: "summands modulo AC", size: 200, verdict: "verified", step: longSum },
];

/** The problem has the step's negation too, so that a last step can derive `$false`. */
function textsOf({ axioms, conclusion, source }: Step): [problem: string, proof: string] {
  const names = axioms.map((_, i) => `a${i}`);
  const leaves = [
    ...axioms.map((axiom, i) => `fof(${names[i]}, axiom, ${axiom}).`),
    `fof(no, axiom, ~(${conclusion})).`,
  ];
  const steps = [
    `fof(step, plain, ${conclusion}, ${source?.(names) ?? `inference(consequence, [status(thm)], [${names.join()}])`}).`,
    "fof(end, plain, $false, inference(consequence, [status(thm)], [step, no])).",
  ];
  return [leaves.join("\n"), [...leaves, ...steps].join("\n")];
}

async function scaling(scratch: string): Promise<void> {
  for (const shape of SHAPES) {
    const checking = (size: number): (() => void) => {
      const files = ["p", "out"].map((extension) => join(scratch, `${size}.${extension}`));
      textsOf(shape.step(size)).forEach((text, i) => writeFileSync(files[i], text));
      return () => run(maxchecker("check", ...files), (status) => status === EXIT_CODES[shape.verdict]);
    };
    const [slow, quick] = await medianSeconds(ROUNDS, [checking(10 * shape.size), checking(shape.size)]);
    const times = `${slow.toFixed(1)} s against ${quick.toFixed(1)} s`;
    target(`${10 * shape.size} ${shape.what}, ${times}`, slow / quick, { atMost: 13 }, "x");
  }
}

export const sections: Section[] = [{ name: "scaling-steps", run: scaling }];
