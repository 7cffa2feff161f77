import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { EMPTY_NODE, figure, maxchecker, medianSeconds, type Section, target } from "./harness.js";

const SYMBOLS = 75_000;
const ROUNDS = 5;

/** Names, predicates, functions and variables. */
const symbolsIn = (text: string): number => text.match(/\w+/g)?.length ?? 0;

/**
 * An unordered refutation of about that many symbols. Each round resolves with a clause that moves the arguments
 * round and adds a literal, factors that literal away, and has its parents in an order that is wrong half the time.
 */
function refutation(symbols: number): { problem: string; certificate: string } {
  const atom = (round: number, [x, y, z]: string[]): string => `p${round % 50}(${x},${y},${z})`;
  const axioms = [`${atom(0, ["f(X)", "g(Y,a)", "Z"])} | q(h(X))`, "~q(h(X))"];
  for (let round = 0; round < 50; round++)
    axioms.push(`~${atom(round, ["X", "Y", "Z"])} | ${atom(round + 1, ["Y", "Z", "X"])} | q(h(W))`);

  const steps: { name: string; clause: string; from: (string | number)[] }[] = [];
  let [size, round, last, args] = [0, 0, "0", ["f(X)", "g(Y,a)", "Z"]];
  const add = (clause: string, ...others: number[]): void => {
    const from = steps.length % 4 < 2 ? [last, ...others] : [...others, last];
    last = `s${steps.length}`;
    steps.push({ name: last, clause, from });
    size += 1 + symbolsIn(clause) + from.length;
  };
  for (; size < symbols; round++) {
    args = [args[1], args[2], args[0]];
    add(`${atom(round + 1, args)} | q(h(X)) | q(h(W))`, 2 + (round % 50));
    add(`${atom(round + 1, args)} | q(h(X))`);
  }
  add(atom(round, args), 1);
  add("$false", axioms.push(`~${atom(round, ["X", "Y", "Z"])}`) - 1);
  return {
    problem: axioms.map((clause, name) => `cnf(${name}, axiom, ${clause}).\n`).join(""),
    certificate: JSON.stringify({ fpc: "resolution", steps }),
  };
}

function filesFor(symbols: number, scratch: string): string[] {
  return Object.entries(refutation(symbols)).map(([role, text]) => {
    const path = join(scratch, `${role}-${symbols}`);
    writeFileSync(path, text);
    return path;
  });
}

export const sections: Section[] = [
  {
    name: "families",
    async run(scratch) {
      const { check } = await import("maxchecker");
      const [small, large] = [SYMBOLS, 10 * SYMBOLS].map((symbols) => filesFor(symbols, scratch));
      const inProcess =
        ([problem, proof]: string[]) =>
        async () => {
          const result = await check({ path: problem }, { path: proof });
          if (result.verdict !== "verified") throw new Error(result.reason);
        };
      const [once, tenfold, command, empty] = await medianSeconds(ROUNDS, [
        inProcess(small),
        inProcess(large),
        maxchecker("check", ...small),
        EMPTY_NODE,
      ]);
      target("resolution, 75,000 symbols: elaborate and verify, in process", once, { atMost: 0.6 }, "s");
      target("ten times the symbols", tenfold / once, { atMost: 13 }, "times");
      figure("the 75,000 symbols as a whole command, from a cold start", command, "s");
      figure("node -e 0", empty, "s");
    },
  },
];
