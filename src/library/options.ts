import { SAT_FORMATS } from "../theories/classical/sat/options.js";

/** What `format` may name. */
export const FORMATS = [...SAT_FORMATS, "tstp", "prover9", "certificate", "maxc"] as const;
export type Format = (typeof FORMATS)[number];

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

export interface VerifyOptions {
  /** In seconds. */
  readonly timeout?: number;
  /** In megabytes: how far the process's resident memory may grow. It has no effect in a browser. */
  readonly maxMemory?: number;
  readonly signal?: AbortSignal;
  /** The files that the problem includes, by the path that it gives. They come before any file on disk. */
  readonly includes?: Readonly<Record<string, string | Uint8Array>>;
  /** DIMACS: take a problem whose header has the wrong counts. */
  readonly ignoreHeader?: boolean;
  readonly onProgress?: (progress: Progress) => void;
  /** SAT: how many threads read and check a large proof. It has no effect in a browser. */
  readonly threads?: number;
  /** SAT: check only this share of the lemmas. The result is at best `undecided`, with a receipt for `join`. */
  readonly shard?: ShardOption;
}

export interface CheckOptions extends VerifyOptions {
  /** The proof's format, where it should not be detected. */
  readonly format?: Format;
  /** SAT: elaborate into plain LKF instead of the clausal rules. */
  readonly lkf?: boolean;
  /** SAT: the path to write the trimmed proof to, as LRAT. */
  readonly emitLrat?: string;
  /** SAT: the path to write the unsatisfiable core to. */
  readonly core?: string;
  /** First-order: list every failing step. */
  readonly keepGoing?: boolean;
  /** First-order: apply the ProoVer competition's format rules too. */
  readonly strict?: boolean;
  /** JSON certificates, in Node: the path of a module whose default export is a family. It runs with your rights. */
  readonly fpc?: string;
  /** JSON certificates: hears of each rule that the search tries. */
  readonly onTrace?: (line: string) => void;
}

export interface ElaborateOptions extends CheckOptions {
  /** The path to write the certificate to, instead of returning it. */
  readonly output?: string;
  /** A family to distil to, such as `mating` or `resolution/ordered`. The certificate is then JSON text. */
  readonly to?: string;
}

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const POSITIVE: Rule = ["a positive number", (value) => typeof value === "number" && value > 0];
const BOOLEAN: Rule = ["a boolean", (value) => typeof value === "boolean"];
const PATH: Rule = ["a path", (value) => typeof value === "string" && value !== ""];
const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];

const RULES: Record<keyof ElaborateOptions, Rule> = {
  timeout: POSITIVE,
  maxMemory: POSITIVE,
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  includes: ["an object of texts or bytes", isFileTable],
  ignoreHeader: BOOLEAN,
  onProgress: FUNCTION,
  threads: [`an integer from 1 to ${MAX_THREADS}`, (value) => isCount(value, MAX_THREADS)],
  shard: [`an index from 1 to a count of at most ${MAX_SHARDS}`, isShard],
  format: [`one of ${FORMATS.join(", ")}`, (value) => FORMATS.some((format) => format === value)],
  lkf: BOOLEAN,
  emitLrat: PATH,
  core: PATH,
  keepGoing: BOOLEAN,
  strict: BOOLEAN,
  fpc: PATH,
  onTrace: FUNCTION,
  output: PATH,
  to: ["the name of a family", (value) => typeof value === "string"],
};

/** Throws a `TypeError` for an option that is unknown or of the wrong kind. */
export function validateOptions(options: unknown): void {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) throw new TypeError(`there is no option ${name}`);
    const [expected, holds] = RULES[name as keyof typeof RULES];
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
