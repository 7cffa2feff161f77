// Ten times the input may take at most 13 times the time, for each shape that a SAT reader could be slow on.
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { figure, maxchecker, medianSeconds, type Section, target } from "./harness.js";

type Lines = Iterable<string>;

interface Shape {
  readonly what: string;
  /** The smaller of the two sizes. */
  readonly size: number;
  files(size: number): readonly [problem: Lines, proof: Lines];
}

function* each(from: number, to: number, line: (i: number) => string): Lines {
  for (let i = from; i <= to; i++) yield line(i);
}

function* all(...parts: Lines[]): Lines {
  for (const part of parts) yield* part;
}

/** The four clauses over the variables after `n`, which do not conflict until `n` is true. */
const square = (n: number): Lines =>
  [1, -1].flatMap((a) => [1, -1].map((b) => `-${n} ${a * (n + 1)} ${b * (n + 2)} 0\n`));

/** A unit, and implications that lead from it to a contradiction. */
const chain = (n: number): Lines =>
  all(
    [`p cnf ${n + 2} ${n + 4}\n1 0\n`],
    each(2, n, (i) => `-${i - 1} ${i} 0\n`),
    square(n),
  );

/** One long clause, whose literals turn false one by one once 1 is false. */
const longClause = (n: number): Lines =>
  all(
    [`p cnf ${n} ${n + 2}\n`],
    each(1, n, (i) => `${i} `),
    ["0\n"],
    each(2, n, (i) => `${i - 1} -${i} 0\n`),
    ["-1 2 0\n-1 -2 0\n"],
  );

/** Every clause of many watches the literal 1. */
const star = (n: number): Lines =>
  all(
    [`p cnf ${n + 2} ${n + 3}\n`],
    each(2, n - 1, (i) => `1 ${i} 0\n`),
    [`${n} 0\n`],
    square(n),
  );

/** Clauses of three literals all over, as in a large problem, and four that have no model. */
function scattered(n: number): Lines {
  const variables = n / 4;
  let state = 1;
  function literal(): number {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (4 + ((state >>> 8) % variables)) * (state & 128 ? 1 : -1);
  }
  const clauses = each(1, n, () => `${literal()} ${literal()} ${literal()} 0\n`);
  return all([`p cnf ${variables + 3} ${n + 5}\n1 0\n`], clauses, square(1));
}

const SHAPES: readonly Shape[] = [
  { what: "DRAT, one long clause", size: 1e5, files: (n) => [longClause(n), ["1 0\n0\n"]] },
  {
    what: "DRAT, many clauses that are idle",
    size: 1e6,
    files: (n) => [scattered(n), ["d 4 5 0\n2 0\n0\n"]],
  },
  { what: "DRAT, many clauses that are needed", size: 1e6, files: (n) => [chain(n), [`${n + 1} 0\n0\n`]] },
  {
    what: "DRAT, one long lemma",
    size: 1e5,
    files: (n) => [
      star(n),
      all(
        each(1, n - 1, (i) => `-${i} `),
        [`${n + 1} 0\n${n + 1} 0\n0\n`],
      ),
    ],
  },
  {
    what: "DRAT, deletions from one long list of watches",
    size: 1e5,
    files: (n) => [
      star(n),
      all(
        each(2, n - 1, (i) => `d 1 ${2 + ((i * 7919) % (n - 2))} 0\n`),
        [`${n + 1} 0\n0\n`],
      ),
    ],
  },
  {
    what: "DRAT, many copies of one lemma",
    size: 1e5,
    files: (n) => [
      star(10),
      all(
        each(1, n, () => "1 2 3 0\n"),
        each(1, n, () => "d 1 2 3 0\n"),
        ["11 0\n0\n"],
      ),
    ],
  },
  {
    what: "LRAT, one long list of hints",
    size: 1e5,
    files: (n) => [
      chain(n),
      [n + 5, n + 6].flatMap((id, last) => [
        last ? `${id} 0 ${n + 5} ` : `${id} ${n + 1} 0 `,
        ...each(1, n, (i) => `${i} `),
        last ? `${n + 3} ${n + 4} 0\n` : `${n + 1} ${n + 2} 0\n`,
      ]),
    ],
  },
  {
    what: "FRAT, one long clause",
    size: 1e5,
    files: (n) => [
      longClause(n),
      all(
        ["o 1 "],
        each(1, n, (i) => `${i} `),
        ["0\na 2 1 0 l 1 0\na 3 0\n"],
      ),
    ],
  },
  {
    what: "TraceCheck, one long clause",
    size: 1e5,
    files: (n) => [
      longClause(n),
      all(
        ["1 "],
        each(1, n, (i) => `${i} `),
        ["0 0\n"],
        each(2, n, (i) => `${i} ${i - 1} -${i} 0 0\n`),
        [`${n + 1} -1 2 0 0\n${n + 2} -1 -2 0 0\n${n + 3} 1 0 `],
        each(1, n, (i) => `${i} `),
        [`0\n${n + 4} 0 ${n + 1} ${n + 2} ${n + 3} 0\n`],
      ),
    ],
  },
  {
    what: "a model on one line",
    size: 1e5,
    files: (n) => [
      all(
        [`p cnf ${n} ${n}\n`],
        each(1, n, (i) => `${i} 0\n`),
      ),
      all(
        each(1, n, (i) => `${i} `),
        ["0\n"],
      ),
    ],
  },
  {
    what: "a long log with prefixes",
    size: 1e5,
    files: (n) => [
      chain(2),
      all(
        each(1, n, (i) => `0.12/0.34\t| ${i} conflicts |\n`),
        ["0.12/0.34\t3 0\n"],
      ),
    ],
  },
];

function written(path: string, lines: Lines): string {
  const file = openSync(path, "w");
  let text = "";
  for (const line of lines) {
    if ((text += line).length < 1 << 16) continue;
    writeSync(file, text);
    text = "";
  }
  writeSync(file, text);
  closeSync(file);
  return path;
}

export const sections: Section[] = [
  {
    name: "scaling-sat",
    async run(scratch) {
      for (const shape of SHAPES) {
        const commands = [shape.size, 10 * shape.size].map((size) =>
          maxchecker(
            "check",
            ...shape.files(size).map((lines, i) => written(join(scratch, `${size}.${i}`), lines)),
          ),
        );
        const [small, large] = await medianSeconds(3, commands);
        figure(`${shape.what}: ${shape.size.toLocaleString("en")}`, small, "s");
        target(`${shape.what}: ten times that`, large / small, { atMost: 13 }, "times");
      }
    },
  },
];
