import type { Problem } from "../../logic/problem.js";
import { elaborateWatched } from "../elaborate.js";
import type { Family } from "../family.js";
import { Watch } from "./watch.js";

/** The maximal certificate for a family's certificate, given as parsed JSON or as its text. Only the kernel can vouch for it. */
export function elaborate(family: Family, problem: Problem, certificate: object | string): Uint8Array {
  const watch = new Watch(family);
  try {
    return elaborateWatched(family, problem, certificate, watch.evidence);
  } catch (error) {
    throw watch.misspelling(error) ?? error;
  }
}
