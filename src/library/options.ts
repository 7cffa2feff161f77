import type { Family } from "../fpc/family.js";
import type { Option } from "../theories/shared/theory.js";
import { type Expectation, isExpectation } from "./expectation.js";
import {
  CONCLUSIONS,
  type EvidenceOptions,
  type Format,
  FORMATS,
  type ProblemOptions,
  THEORY_NAMES,
  THEORY_OPTIONS,
  type TheoryName,
} from "./theories.js";

export interface Progress {
  readonly phase: string;
  readonly done: number;
  /** Undefined where the proof's length is not known, as for a pipe. */
  readonly total: number | undefined;
}

const MAX_THREADS = 256;
const MAX_SHARDS = 2 ** 20;

/** One of `count` shares of a SAT proof's lemmas. `index` counts from 1. */
export interface ShardOption {
  readonly index: number;
  readonly count: number;
}

export interface VerifyOptions extends ProblemOptions {
  /** The meaning to give the problem, where its syntax and the evidence should not decide. */
  readonly theory?: TheoryName;
  /** The conclusions that count. Right evidence for any other is `undecided`. */
  readonly expect?: Expectation;
  /** In seconds. */
  readonly timeout?: number;
  /** In megabytes: how far the process's resident memory may grow. It has no effect in a browser. */
  readonly maxMemory?: number;
  readonly signal?: AbortSignal;
  /** The files that the problem includes, by the path that it gives. They come before any file on disk. */
  readonly includes?: Readonly<Record<string, string | Uint8Array>>;
  readonly onProgress?: (progress: Progress) => void;
  /** SAT: how many threads read and check a large proof. It has no effect in a browser. */
  readonly threads?: number;
  /** SAT: check only this share of the lemmas. The result is at best `undecided`, with a receipt for `join`. */
  readonly shard?: ShardOption;
}

export interface CheckOptions extends VerifyOptions, EvidenceOptions {
  /** The proof's format, where it should not be detected. */
  readonly format?: Format;
  /** A family of your own, or in Node the path of a module whose default export is one. It runs with your rights. */
  readonly fpc?: string | Family;
  /** JSON certificates: hears of each rule that the search tries. */
  readonly onTrace?: (line: string) => void;
}

export interface ElaborateOptions extends CheckOptions {
  /** The path to write the certificate to, instead of returning it. */
  readonly output?: string;
  /** A family to distil to, such as `mating` or `resolution/ordered`. The certificate is then JSON text. */
  readonly to?: string;
}

export interface ProveOptions extends Omit<ElaborateOptions, "shard" | "format" | "fpc" | "onTrace" | "to"> {
  /** In Node: an outside prover, by its name or its path. Without it, the built-in search runs. */
  readonly with?: string;
  /** For the outside prover. They come after its usual flags. */
  readonly flags?: readonly string[];
  /** Where to save the outside prover's proof or model, right or wrong. */
  readonly keepProof?: string;
}

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const POSITIVE: Rule = ["a positive number", (value) => typeof value === "number" && value > 0];
const BOOLEAN: Rule = ["a boolean", (value) => typeof value === "boolean"];
const PATH: Rule = ["a path", (value) => typeof value === "string" && value !== ""];
const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];

const oneOf = (names: readonly string[]): Rule => [
  `one of ${names.join(", ")}`,
  (value) => names.some((name) => name === value),
];

const KINDS: Record<Option["kind"], Rule> = {
  switch: BOOLEAN,
  output: PATH,
  answer: ["a boolean or a path", (value) => BOOLEAN[1](value) || PATH[1](value)],
};

type Rules = Readonly<Record<string, Rule>>;

const COMMON_RULES: Rules = {
  ...Object.fromEntries(Object.entries(THEORY_OPTIONS).map(([name, { kind }]) => [name, KINDS[kind]])),
  theory: oneOf(THEORY_NAMES),
  expect: [`any, or some of ${Object.keys(CONCLUSIONS).join(", ")}`, isExpectation],
  timeout: POSITIVE,
  maxMemory: POSITIVE,
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  includes: ["an object of texts or bytes", isFileTable],
  onProgress: FUNCTION,
  threads: [`an integer from 1 to ${MAX_THREADS}`, (value) => isCount(value, MAX_THREADS)],
  output: PATH,
};

const CHECK_RULES: Rules = {
  ...COMMON_RULES,
  shard: [`an index from 1 to a count of at most ${MAX_SHARDS}`, isShard],
  format: oneOf(Object.keys(FORMATS)),
  fpc: [
    "a path or a family",
    (value) => PATH[1](value) || (typeof value === "object" && value !== null && !(value instanceof URL)),
  ],
  onTrace: FUNCTION,
  to: ["the name of a family", (value) => typeof value === "string"],
};

const PROVE_RULES: Rules = {
  ...COMMON_RULES,
  with: ["the name or the path of a prover", PATH[1]],
  flags: [
    "a list of strings",
    (value) => Array.isArray(value) && value.every((flag) => typeof flag === "string"),
  ],
  keepProof: PATH,
};

/** Throws a `TypeError` for an option that is unknown or of the wrong kind. */
export function validateOptions(options: unknown, call: "check" | "prove" = "check"): void {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  const rules = call === "prove" ? PROVE_RULES : CHECK_RULES;
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) throw new TypeError(`there is no option ${name}`);
    const [expected, holds] = rules[name];
    if (value !== undefined && !holds(value)) throw new TypeError(`the option ${name} must be ${expected}`);
  }
}

export function isShard(value: unknown): value is ShardOption {
  const { index, count } = Object(value) as Partial<Record<string, unknown>>;
  return isCount(count, MAX_SHARDS) && isCount(index, count);
}

function isCount(value: unknown, most: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= most;
}

function isFileTable(value: unknown): boolean {
  return (
    typeof value === "object" &&
    value !== null &&
    Object.getPrototypeOf(value) !== Map.prototype &&
    Object.values(value).every((file) => typeof file === "string" || file instanceof Uint8Array)
  );
}
