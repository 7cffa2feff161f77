import { statSync } from "node:fs";
import type { Pair } from "../cases/case.js";

/** Such a pair can be read only once. */
export function readsPipe({ problemFile, proofFile }: Pair): boolean {
  return [problemFile, proofFile].some((path) => {
    try {
      return path !== null && statSync(path).isFIFO();
    } catch {
      return false;
    }
  });
}
