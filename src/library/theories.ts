// Look-ups in the registry.
import type { Option, Syntax, Theory } from "../theories/shared/theory.js";
import { REGISTRY } from "./registry.js";

type VocabularyOf<Row> = Row extends Theory<infer V> ? V : never;
type Known = VocabularyOf<(typeof REGISTRY)[number]>;
/** Makes `A & B` of `A | B`. */
type AllOf<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type TheoryName = Known["name"];
export type SyntaxName = Known["syntax"];
export type Conclusion = Known["conclusion"];
export type Format = Known["format"];
export type ProblemValue = Known["value"];
export type Details = AllOf<Known["details"]>;
export type ProblemOptions = AllOf<Known["problemOptions"]>;
export type EvidenceOptions = AllOf<Known["evidenceOptions"]>;

/** How far a check got. */
export interface Route {
  readonly theory?: TheoryName;
  readonly syntax?: SyntaxName;
}

export const THEORIES: readonly Theory[] = REGISTRY;

const fromAll = <T>(part: (theory: Theory) => Readonly<Record<string, T>>): Record<string, T> =>
  Object.fromEntries(THEORIES.flatMap((theory) => Object.entries(part(theory))));

export const THEORY_NAMES = THEORIES.map(({ name }) => name);
/** A conclusion word has one meaning in all theories. */
export const CONCLUSIONS: Readonly<Record<string, string>> = fromAll(({ conclusions }) => conclusions);
export const FORMATS: Readonly<Record<string, string>> = fromAll(({ formats }) => formats);
export const THEORY_OPTIONS: Readonly<Record<string, Option>> = fromAll(({ options }) => options);
export const PROVER_NAMES = Object.keys(fromAll(({ provers = {} }) => provers));
export const SYNTAXES: readonly Syntax[] = Object.values(fromAll(({ syntaxes }) => syntaxes));

export const PROBLEM_LANGUAGES = `${SYNTAXES.map(({ title }) => title)
  .sort()
  .join(", ")} or a syntax that is translated`;
export const PROBLEM_EXTENSIONS = SYNTAXES.flatMap(({ extensions }) => extensions);
export const TRANSLATED_EXTENSIONS = THEORIES.flatMap(
  ({ translatedExtensions = [] }) => translatedExtensions,
);

export function theoryCalled(name: string | undefined): Theory | undefined {
  return THEORIES.find((theory) => theory.name === name);
}

export async function theoryFor(...files: Parameters<Theory["claims"]>): Promise<Theory> {
  for (const theory of THEORIES.toReversed()) if (await theory.claims(...files)) return theory;
  return THEORIES[0];
}

/** The syntax to answer in. Where the problem was never read, that is a guess from its file's name. */
export function syntaxOf({ theory, syntax }: Route, problemName = ""): Syntax {
  const own = theoryCalled(theory)?.syntaxes;
  if (own && syntax !== undefined) return own[syntax];
  const endings = problemName.toLowerCase().split(".").slice(1).slice(-2);
  const candidates = own ? Object.values(own) : SYNTAXES;
  return candidates.find(({ extensions }) => extensions.some((e) => endings.includes(e))) ?? candidates[0];
}
