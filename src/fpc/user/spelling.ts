// Finds the member that a user misspelt. Objects may carry helpers of their own, so an unknown name alone is no fault:
// it must resemble a member that is left out, and that the check went looking for.
import { Failure } from "../../base/failure.js";
import { editDistance } from "../../base/spelling.js";
import type { Definition } from "../definition.js";
import type { Family } from "../family.js";
import { passing } from "../index.js";
import { HALVES } from "../pair.js";

/** Each member's name, with the `typeof` that it can have. */
type Members = Readonly<Record<string, readonly string[]>>;

const FUNCTION = ["function"];

export const DEFINITION = {
  falseClerk: FUNCTION,
  orClerk: FUNCTION,
  andClerk: FUNCTION,
  allClerk: FUNCTION,
  storeClerk: FUNCTION,
  unfoldClerk: FUNCTION,
  decideExpert: FUNCTION,
  cutExpert: FUNCTION,
  trueExpert: FUNCTION,
  andExpert: FUNCTION,
  orExpert: FUNCTION,
  someExpert: FUNCTION,
  initExpert: FUNCTION,
  releaseExpert: FUNCTION,
  unfoldExpert: FUNCTION,
  observe: FUNCTION,
  linksPremises: ["boolean"],
} satisfies Record<keyof Definition<unknown>, unknown>;

const FAMILY = {
  name: ["string"],
  summary: ["string"],
  schema: ["object", "function"],
  readText: FUNCTION,
  translate: FUNCTION,
  prove: FUNCTION,
  distil: FUNCTION,
  variants: ["object"],
} satisfies Record<keyof Family, unknown>;

const EVIDENCE = { definition: ["object"], certificate: [], premises: ["object"] };

const HOOK_ENDING = /(Clerk|Expert)$/;

export function misspeltField(family: object, wanted: readonly (keyof Family)[]): Failure | undefined {
  return misspelt("the family", family, FAMILY, wanted);
}

export function misspeltEvidence(evidence: object): Failure | undefined {
  return misspelt("the evidence", evidence, EVIDENCE, ["definition", "premises"]);
}

export function misspeltHook(definition: object, wanted: readonly string[]): Failure | undefined {
  const halves = (definition as { [HALVES]?: readonly object[] })[HALVES] ?? [];
  return (
    misspelt("the definition", definition, DEFINITION, wanted) ??
    halves.map((half) => misspeltHook(half, wanted)).find(Boolean)
  );
}

function misspelt(
  owner: string,
  object: object,
  members: Members,
  wanted: readonly string[],
): Failure | undefined {
  const values = object as Record<string, unknown>;
  const strangers = namesOf(object).filter((key) => !Object.hasOwn(members, key));
  const guesses = wanted.flatMap((name) => {
    const isAbsent = values[name] === undefined;
    // What `passing` gave may have been meant to be replaced.
    if (!isAbsent && values[name] !== (passing as Record<string, unknown>)[name]) return [];
    return strangers
      .map((key) => ({ key, name, distance: editDistance(key.toLowerCase(), name.toLowerCase()) }))
      .filter(({ key, distance }) => isSlip(key, name, distance) || (isAbsent && isHookLike(key, name)))
      .filter(({ key }) => members[name].includes(typeof values[key]));
  });
  const best = guesses.sort((a, b) => a.distance - b.distance).at(0);
  const reason = best && `${owner} has ${best.key}, which is never used: did you mean ${best.name}?`;
  return reason === undefined ? undefined : new Failure("error", reason, { code: "family" });
}

const isSlip = (key: string, name: string, distance: number): boolean =>
  distance <= Math.min(2, name.length / 4) || (HOOK_ENDING.test(name) && key === `for${name}`);

/** As `existsExpert` for `someExpert`, or `store` and `storeExpert` for `storeClerk`. */
function isHookLike(key: string, name: string): boolean {
  const [rule, ending] = name.split(HOOK_ENDING);
  if (!ending) return false;
  // The engine looks for a cut in every search, so its absence is no hint.
  return key.replace(HOOK_ENDING, "") === rule || (key.endsWith(ending) && rule !== "cut");
}

/** Those of its class too. */
function namesOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object) as object | null)];
}
