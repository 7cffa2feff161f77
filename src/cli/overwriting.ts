import { STANDARD_INPUT } from "../library/input.js";
import { identityOf } from "../library/node/files.js";

/** Throws a `TypeError` where an output would destroy an input or another output. */
export function refuseOverwriting(inputs: readonly string[], outputs: readonly string[]): void {
  if (outputs.length === 0) return;
  if (outputs.includes(STANDARD_INPUT))
    throw new TypeError("an output must be a file: standard output has the verdict");
  const taken = new Set(inputs.map(identityOf));
  for (const output of outputs) {
    if (taken.has(identityOf(output))) throw new TypeError(`${output} is already an input or another output`);
    taken.add(identityOf(output));
  }
}
