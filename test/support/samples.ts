import { createHash } from "node:crypto";

export const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** Small problems and proofs, by file name. */
export const SAMPLES = {
  "theorem.p": "% Modus ponens.\nfof(a, axiom, p).\nfof(b, axiom, p => q).\nfof(c, conjecture, q).\n",
  "wrong.p": "fof(c, conjecture, p | q).\n",
  "cnf.json": '{ "fpc": "cnf" }\n',
  "unsat.cnf": "c All four clauses.\np cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n",
  "right.lrat": "5 2 0 1 2 0\n6 0 5 3 4 0\n",
  "wrong.lrat": "5 2 0 1 2 0\n6 0 5 3 0\n",
  "right.drat": "2 0\n0\n",
  "sat.cnf": "p cnf 2 2\n1 2 0\n-1 0\n",
  "model.txt": "s SATISFIABLE\nv -1 2 0\n",
  // No depth is enough for this one, and the search for a proof branches.
  "endless.p":
    "fof(a, axiom, ![X]: (p(f(X)) => p(X))).\nfof(b, axiom, ![X]: (p(g(X)) => p(X))).\nfof(c, conjecture, p(a)).\n",
  "endless.json": '{ "fpc": "decide-depth", "depth": 1000 }\n',
};

/** Theorems at the stated limits, which the `cnf` certificate proves. */
export const AT_THE_LIMITS = {
  "2,000 nested connectives": `fof(c, conjecture, ${"(q | ".repeat(2000)}~q${")".repeat(2000)}).`,
  "2,000 nested terms": `fof(c, conjecture, ${["", "~"].map((sign) => `${sign}p(${"f(".repeat(2000)}a${")".repeat(2001)}`).join(" | ")}).`,
  "100,000 operands": `fof(c, conjecture, ${Array.from({ length: 100_000 }, (_, i) => `p${i}`).join(" | ")} | ~p7).`,
};
