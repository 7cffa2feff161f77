import { basename } from "node:path";
import { PROVER_NAMES, THEORIES } from "../../library/theories.js";
import type { Prover } from "../../theories/shared/prover.js";
import type { Theory } from "../../theories/shared/theory.js";

export interface Chosen {
  readonly theory: Theory;
  /** Its name among the theory's provers. */
  readonly key: string;
  readonly prover: Prover;
}

/** The prover that a name stands for, or a program such as `cadical-2.1` or `./vampire_rel`. It throws a `TypeError` for none. */
export function proverCalled(name: string, theoryName: string | undefined): Chosen {
  for (const theory of THEORIES.filter(({ name }) => name === (theoryName ?? name)))
    for (const [key, prover] of Object.entries(theory.provers ?? {})) {
      if (name === key) return { theory, key, prover };
      if (basename(name).toLowerCase().startsWith(key))
        return { theory, key, prover: { ...prover, programs: [name] } };
    }
  throw new TypeError(`${name} is not a known prover: its name must start with ${PROVER_NAMES.join(", ")}`);
}
