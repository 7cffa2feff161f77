// Long TPTP problems and provers' logs: the time must grow in step with them, past the length of a JavaScript string.
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readProblem } from "../src/logic/tptp/index.js";
import { maxchecker, medianSeconds, type Section, target } from "./harness.js";

const TEN_TIMES = { atMost: 13 };
/** Ten times this is past 512 MiB. */
const MEBIBYTES = 55;

const PROBLEM = "cnf(a, axiom, p).\ncnf(b, axiom, ~p).\n";
const TSTP_PROOF = `% SZS output start CNFRefutation
${PROBLEM}cnf(c, plain, $false, inference(resolution, [], [a, b])).
% SZS output end CNFRefutation
`;
const E_STEP = "cnf(c_0_9, plain, (product(X1,inverse(X1),e)),inference(rw, [status(thm)],[c_0_6,c_0_5])).\n";
const PROVER9_PROOF = `==== PROOF ====
1 p.  [assumption].
2 -p.  [assumption].
3 $F.  [resolve(1,a,2,a)].
==== end of proof ====
`;

/** A file that is long because of a piece that it repeats. */
interface Padded {
  readonly what: string;
  readonly file: "problem" | "proof";
  readonly parts: readonly [head: string, repeated: string, tail: string];
}

const PADDED: readonly Padded[] = [
  {
    what: "a TSTP log of comments",
    file: "proof",
    parts: ["", "#cnf(i_0_17, plain, (product(X1,inverse(X1),identity))).\n", TSTP_PROOF],
  },
  {
    what: "a TSTP log of steps before the proof",
    file: "proof",
    parts: ["", E_STEP, TSTP_PROOF],
  },
  {
    what: "E's log with no proof object",
    file: "proof",
    parts: [PROBLEM, E_STEP, "cnf(c_0_10, plain, ($false),inference(sr, [status(thm)],[a,b])).\n"],
  },
  {
    what: "a Prover9 log",
    file: "proof",
    parts: [
      "==== Prover9 ====\n",
      "given #7 (T,wt=5): 12 x * e = x.  [para(3(a,1),4(a,1,2))].\n",
      PROVER9_PROOF,
    ],
  },
  {
    what: "a problem of comments",
    file: "problem",
    parts: ["", "% The axioms below were exported from a larger library.\n", PROBLEM],
  },
];

function writePadded(path: string, [head, repeated, tail]: Padded["parts"], mebibytes: number): void {
  const mebibyte = Buffer.from(repeated.repeat(Math.ceil(2 ** 20 / repeated.length)));
  writeFileSync(path, head);
  for (let i = 0; i < mebibytes; i++) appendFileSync(path, mebibyte);
  appendFileSync(path, tail);
}

async function measurePadded(scratch: string, { what, file, parts }: Padded): Promise<void> {
  const other = join(scratch, "other");
  writeFileSync(other, file === "proof" ? PROBLEM : TSTP_PROOF);
  const paths = [MEBIBYTES, 10 * MEBIBYTES].map((mebibytes) => {
    const path = join(scratch, `long-${mebibytes}`);
    writePadded(path, parts, mebibytes);
    return path;
  });
  const [short, long] = await medianSeconds(
    3,
    paths.map((path) => maxchecker("check", ...(file === "proof" ? [other, path] : [path, other]))),
  );
  target(`${what}: ${10 * MEBIBYTES} MiB / ${MEBIBYTES} MiB`, long / short, TEN_TIMES);
  for (const path of paths) rmSync(path);
}

/** Reads a problem that takes one axiom at a time from a file with 25 times as many. */
function selectiveIncludes(count: number): () => unknown {
  const lines = (length: number, line: (i: number) => string): Uint8Array =>
    Buffer.from(Array.from({ length }, (_, i) => line(i)).join("\n"));
  const axioms = { name: "axioms.ax", bytes: lines(25 * count, (i) => `fof(a${i}, axiom, p(c${i})).`) };
  const bytes = lines(count, (i) => `include('axioms.ax', [a${25 * i}]).`);
  return () => readProblem({ name: "problem.p", bytes, include: () => axioms });
}

export const sections: Section[] = [
  {
    name: "scaling-logs",
    async run(scratch) {
      const [few, many] = await medianSeconds(5, [400, 4000].map(selectiveIncludes));
      target("the front ends' reader: 4,000 / 400 selective includes", many / few, TEN_TIMES);
      for (const padded of PADDED) await measurePadded(scratch, padded);
    },
  },
];
