import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { EMPTY_NODE, figure, maxchecker, medianSeconds, run, type Section, target } from "./harness.js";

const ROUNDS = 21;
const [PROBLEM, PROOF] = ["examples/prover9/problem.p", "examples/prover9/prover9.out"];

async function startup(scratch: string): Promise<void> {
  const file = (name: string, content: string): string => {
    writeFileSync(join(scratch, name), content);
    return join(scratch, name);
  };
  const saved = join(scratch, "proof.maxc");
  run(maxchecker("elaborate", PROBLEM, PROOF, "-o", saved));
  const checks = {
    "check, Prover9": maxchecker("check", PROBLEM, PROOF),
    "check, JSON certificate": maxchecker(
      "check",
      file("p.p", "fof(c, conjecture, p | ~p).\n"),
      file("c.json", '{ "fpc": "cnf" }'),
    ),
    "check, LRAT": maxchecker(
      "check",
      file("p.cnf", "p cnf 1 2\n1 0\n-1 0\n"),
      file("p.lrat", "3 0 1 2 0\n"),
    ),
    verify: maxchecker("verify", PROBLEM, saved),
  };
  const [node, ...times] = await medianSeconds(ROUNDS, [EMPTY_NODE, ...Object.values(checks)]);
  figure("node -e 0", node * 1000, "ms");
  Object.keys(checks).forEach((name, i) => target(`${name}, over node -e 0`, times[i] / node, { atMost: 5 }));
}

export const sections: Section[] = [{ name: "startup", run: startup }];
