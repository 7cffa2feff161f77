// Seeded random SMT-LIB problems. With the default size, about half of them are unsatisfiable.
import { randomness } from "../classical/sat/support.js";

export const LOGICS = ["QF_UF", "QF_LRA", "QF_LIA", "QF_UFLIA", "QF_AX", "QF_AUFLIA"] as const;
export type Logic = (typeof LOGICS)[number];

const ASSERTIONS = { QF_UF: 22, QF_LRA: 11, QF_LIA: 10, QF_UFLIA: 24, QF_AX: 15, QF_AUFLIA: 55 };

export interface RandomProblem {
  /** The logic and the declarations. */
  readonly header: string;
  readonly assertions: readonly string[];
}

export const scriptOf = ({ header, assertions }: RandomProblem): string =>
  `${header}${assertions.map((formula) => `(assert ${formula})\n`).join("")}(check-sat)\n`;

export function randomProblem(logic: Logic, seed: number, size = 1): RandomProblem {
  const below = randomness(Math.imul(seed * LOGICS.length + LOGICS.indexOf(logic), 0x9e3779b1));
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)];
  const several = (least: number, make: () => string): string =>
    Array.from({ length: least + below(2) }, make).join(" ");
  const isReal = logic === "QF_LRA";
  const isNumeric = logic.endsWith("A");
  const hasFunctions = logic.includes("UF");
  const hasArrays = logic.startsWith("QF_A");
  const sort = isReal ? "Real" : isNumeric ? "Int" : "U";
  const constants = Array.from({ length: 2 + size }, (_, i) => `x${i}`);

  function number(): string {
    const magnitude = isReal && below(3) === 0 ? `(/ ${1 + below(7)} ${2 + below(3)})` : `${1 + below(5)}`;
    return below(3) === 0 ? `(- ${magnitude})` : magnitude;
  }

  const array = (depth: number): string =>
    depth <= 0 || below(2) === 0
      ? pick(["a", "b"])
      : `(store ${array(depth - 1)} ${term(depth - 2)} ${term(depth - 2)})`;

  function term(depth: number): string {
    if (depth <= 0) return isNumeric && below(4) === 0 ? number() : pick(constants);
    const inner = (): string => term(depth - 1 - below(2));
    const numeric = [
      () => `(+ ${several(2, inner)})`,
      () => `(- ${inner()} ${inner()})`,
      () => `(* ${number()} ${pick(constants)})`,
    ];
    return pick([
      inner,
      inner,
      () => (below(3) === 0 ? `(ite ${atom(depth - 1)} ${inner()} ${inner()})` : inner()),
      ...(isNumeric ? numeric : []),
      ...(hasFunctions ? [() => `(f ${inner()})`, () => `(g ${inner()} ${inner()})`] : []),
      ...(hasArrays ? [0, 1].map(() => () => `(select ${array(depth)} ${inner()})`) : []),
    ])();
  }

  function atom(depth: number): string {
    const sides = (): string => `${term(depth)} ${term(depth - 1)}`;
    const comparison = (): string => `(${pick(["<", "<=", ">", ">="])} ${sides()})`;
    return pick([
      () => `(= ${sides()})`,
      () => `(= ${sides()})`,
      () => (below(2) === 0 ? pick(["p", "q"]) : `(distinct ${several(2, () => term(depth - 1))})`),
      ...(isNumeric ? [comparison, comparison] : []),
      ...(hasFunctions ? [() => `(r ${term(depth)})`] : []),
      ...(hasArrays ? [() => `(= ${array(depth)} ${array(depth)})`] : []),
    ])();
  }

  const literal = (): string => (below(3) === 0 ? `(not ${atom(2)})` : atom(2));
  const formula = (): string =>
    pick([
      () => `(or ${several(2, literal)})`,
      () => `(or ${several(2, literal)})`,
      () => `(=> (and ${several(2, literal)}) ${literal()})`,
      () => `(${pick(["xor", "=", "or"])} ${literal()} ${literal()})`,
      () => `(ite ${atom(1)} ${literal()} ${literal()})`,
      () => `(let ((y ${term(2)})) (or (= y ${term(1)}) (= y ${term(1)})))`,
    ])();

  const declarations = [
    `(set-logic ${logic})`,
    ...(isNumeric ? [] : ["(declare-sort U 0)"]),
    ...constants.map((name) => `(declare-fun ${name} () ${sort})`),
    ...["p", "q"].map((name) => `(declare-fun ${name} () Bool)`),
    ...(hasFunctions
      ? [`f (${sort}) ${sort}`, `g (${sort} ${sort}) ${sort}`, `r (${sort}) Bool`].map(
          (signature) => `(declare-fun ${signature})`,
        )
      : []),
    ...(hasArrays ? ["a", "b"].map((name) => `(declare-fun ${name} () (Array ${sort} ${sort}))`) : []),
  ];
  const count = Math.ceil(size * ASSERTIONS[logic] * (0.5 + below(100) / 100));
  return { header: `${declarations.join("\n")}\n`, assertions: Array.from({ length: count }, formula) };
}
