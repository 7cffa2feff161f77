import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deepLets } from "../test/theories/sorted/deep.js";
import {
  type Command,
  corpus,
  EMPTY_NODE,
  figure,
  maxchecker,
  median,
  medianSeconds,
  peer,
  run,
  seconds,
  type Section,
  skip,
  target,
} from "./harness.js";

const SOLVERS: Record<string, { command: Command; request: string; links: number }> = {
  z3: { command: ["z3", "proof=true"], request: "(get-proof)\n", links: 3000 },
  cvc5: {
    command: [
      "cvc5",
      "--dump-proofs",
      "--proof-format-mode=alethe",
      "--simplification=none",
      "--no-symmetry-breaker",
      "--proof-granularity=theory-rewrite",
    ],
    request: "",
    links: 150,
  },
};
const SAMPLE = 21;
const LONGEST_SOLVING_MILLISECONDS = 20_000;

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const pairs = (count: number): [number, number][] =>
  range(count).flatMap((i) => range(i).map((j): [number, number] => [j, i]));
const constants = (name: string, count: number, sort: string): string[] =>
  range(count).map((i) => `(declare-const ${name}${i} ${sort})`);

function script(logic: string, declarations: readonly string[], assertions: readonly string[]): string {
  return [
    `(set-logic ${logic})`,
    ...declarations,
    ...assertions.map((formula) => `(assert ${formula})`),
    "(check-sat)\n",
  ].join("\n");
}

/** Short problems with long proofs. */
const HARD: Record<string, (size: number) => string> = {
  // A function tells apart more terms than there are values for them.
  pigeons: (size) =>
    script(
      "QF_UF",
      [
        "(declare-sort U 0) (declare-fun f (U) U)",
        ...constants("x", size + 1, "U"),
        ...constants("c", size, "U"),
      ],
      [
        ...range(size + 1).map(
          (i) =>
            `(or ${range(size)
              .map((j) => `(= x${i} c${j})`)
              .join(" ")})`,
        ),
        ...pairs(size + 1).map(([i, j]) => `(not (= (f x${i}) (f x${j})))`),
      ],
    ),
  // Tasks of length 2 on one machine, with too little time.
  tasks: (size) =>
    script("QF_LRA", constants("x", size, "Real"), [
      ...range(size).map((i) => `(and (<= 0 x${i}) (<= x${i} ${2 * size - 3}))`),
      ...pairs(size).map(([i, j]) => `(or (<= (+ x${i} 2) x${j}) (<= (+ x${j} 2) x${i}))`),
    ]),
};

/** Each link needs arithmetic and congruence to pass a truth on to the next. */
const chain = (length: number): string =>
  script(
    "QF_UFLRA",
    [
      "(declare-sort U 0) (declare-fun f (U) U)",
      ...constants("x", length + 1, "Real"),
      ...constants("a", length, "U"),
      ...constants("b", length, "U"),
    ],
    [
      "(< x0 0)",
      `(>= x${length} 0)`,
      ...range(length).flatMap((i) => [
        `(or (> x${i} 1) (= a${i} b${i}))`,
        `(=> (= (f a${i}) (f b${i})) (< x${i + 1} 0))`,
      ]),
    ],
  );

interface Solved {
  readonly check: Command;
  readonly solving: number;
  readonly bytes: number;
}

/** Undefined where the solver takes too long. */
async function solved(solver: string, text: string, stem: string): Promise<Solved | undefined> {
  const { command, request } = SOLVERS[solver];
  const [problem, proof] = [`${stem}.smt2`, `${stem}.out`];
  writeFileSync(problem, text + request);
  const output = openSync(proof, "w");
  let status: number | null = null;
  const solving = await seconds(() => {
    const options = { timeout: LONGEST_SOLVING_MILLISECONDS, killSignal: "SIGKILL" } as const;
    ({ status } = spawnSync(command[0], [...command.slice(1), problem], {
      ...options,
      stdio: ["ignore", output, "ignore"],
    }));
  });
  closeSync(output);
  if (status !== (0 as number | null) || !readFileSync(proof).subarray(0, 5).equals(Buffer.from("unsat")))
    return undefined;
  return { check: maxchecker("check", problem, proof), solving, bytes: statSync(proof).size };
}

function installed(what: string): string[] {
  for (const solver of Object.keys(SOLVERS))
    if (!peer(solver)) skip(`${solver}: ${what}`, "it is not installed");
  return Object.keys(SOLVERS).filter(peer);
}

async function medianProof(): Promise<void> {
  for (const solver of ["z3", "cvc5", "verit"]) {
    const what = `${solver}: the median proof, over node -e 0`;
    const cases = corpus(`smt/${solver}/`).filter(({ group }) => !group.endsWith("/large"));
    if (cases.length === 0) {
      skip(what, "CASES lists none");
      continue;
    }
    const ratios: number[] = [];
    for (const i of range(SAMPLE)) {
      const { problem = "", proof } = cases[Math.floor(((i + 0.5) * cases.length) / SAMPLE)];
      // A proof that is not verified counts as slower than all others.
      const outcome = { isVerified: false };
      const check = (): void => {
        run(
          maxchecker("check", "--timeout", "3", problem, proof),
          (status) => ((outcome.isVerified = status === 0), true),
        );
      };
      const [node, checking] = await medianSeconds(1, [EMPTY_NODE, check]);
      ratios.push(outcome.isVerified ? checking / node : Infinity);
    }
    target(what, median(ratios), { atMost: 8 });
  }
}

async function overSolving(scratch: string): Promise<void> {
  for (const solver of installed("checking over solving"))
    for (const [family, problemOf] of Object.entries(HARD)) {
      let found: Solved | undefined;
      let size = 4;
      do found = await solved(solver, problemOf(++size), join(scratch, family));
      while (found && found.solving <= 1);
      const what = `${solver}, ${family} of size ${size}`;
      if (!found) {
        skip(what, "it printed no proof in time");
        continue;
      }
      figure(`${what}: solving, with a proof of ${(found.bytes / 1e6).toFixed(1)} MB`, found.solving, "s");
      const [checking] = await medianSeconds(1, [found.check]);
      target(`${what}: checking over solving`, checking / found.solving, { atMost: 3 });
    }
}

async function tenTimes(scratch: string): Promise<void> {
  for (const solver of installed("ten times the proof")) {
    const what = `${solver}: the time for ten times the proof`;
    const proofs: Solved[] = [];
    const { links } = SOLVERS[solver];
    for (const length of [1, links / 10, links]) {
      const found = await solved(solver, chain(length), join(scratch, `chain${length}`));
      if (found) proofs.push(found);
    }
    if (proofs.length < 3) {
      skip(what, "it printed no proof in time");
      continue;
    }
    const [start, small, large] = await medianSeconds(
      3,
      proofs.map(({ check }) => check),
    );
    figure(`${solver}: a chain of ${links} links, ${(proofs[2].bytes / 1e6).toFixed(1)} MB`, large, "s");
    // Ten times the links need not give exactly ten times the proof.
    const growth = proofs[2].bytes / proofs[1].bytes;
    target(`${what}, less the start`, ((large - start) / (small - start)) * (10 / growth), { atMost: 13 });
  }
}

async function nestedLets(scratch: string): Promise<void> {
  const { problem, ...proofs } = deepLets(150_000);
  writeFileSync(join(scratch, "deep.smt2"), problem);
  for (const [format, proof] of Object.entries(proofs)) {
    writeFileSync(join(scratch, format), proof);
    const [checking] = await medianSeconds(1, [
      maxchecker("check", join(scratch, "deep.smt2"), join(scratch, format)),
    ]);
    figure(`${format}: 150,000 nested lets in the problem and in the proof`, checking, "s");
  }
}

export const sections: Section[] = [
  { name: "smt-median", run: medianProof },
  { name: "smt-solving", run: overSolving },
  { name: "smt-scaling", run: tenTimes },
  { name: "smt-lets", run: nestedLets },
];
