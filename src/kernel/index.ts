import type {
  Accepted,
  Bundle,
  Files,
  Kernel,
  KernelOptions,
  Outcome,
  Session,
  Shard,
  ShardAccepted,
} from "./types.js";

export type * from "./types.js";

/** Gives a theory's extracted kernel its typed face. */
export function wrap(bundle: Bundle): Kernel {
  return {
    open: (problem, options = {}) => open(bundle, problem, options),
    syntaxOf: (problem) => bundle.syntax(asBytes(problem)),
    printStatement: (problem, options = {}) => open(bundle, problem, options).view(0) as string | undefined,
  };
}

function open(kernel: Bundle, problem: Uint8Array, { include, shard }: KernelOptions): Session {
  if (shard !== undefined && !isShard(shard)) throw new RangeError("a shard needs 0 <= index < count < 2^31");
  let status: object;
  const advance = (next: () => object): Outcome | undefined => {
    try {
      return kernel.outcome(decode, (status = next()));
    } catch (error) {
      if (!(error instanceof Error) || !/^(Range|Internal)Error$/.test(error.name)) throw error;
      return { kind: "exhausted", resource: /stack|recursion/i.test(error.message) ? "stack" : "memory" };
    }
  };
  let outcome = advance(() => kernel.start(filesOf(include), asBytes(problem), shard?.index, shard?.count));
  return {
    feed: (chunk) => (outcome ??= advance(() => kernel.feed(status, asBytes(chunk)))),
    view: (part) => (outcome ? undefined : kernel.view(decode, status, part | 0)),
    finish: () => (outcome ??= { kind: "no-conclusion" }),
  };
}

/**
 * Accepts a complete set of shards. The caller vouches that all had the same problem and certificate, and that
 * `conclusion` is the one in the theory's theorem on shards.
 */
export function joinShards(shards: readonly ShardAccepted[], conclusion: string): Accepted | undefined {
  const indices = new Set(shards.map(({ index }) => index));
  const complete = shards.length > 0 && shards.every((s) => isShard(s) && s.count === indices.size);
  const details = shards.find(({ index }) => index === 0)?.details;
  return complete ? ({ kind: "accepted", conclusion, details } as Accepted) : undefined;
}

/** The theorems speak of a function from paths to bytes, so each path keeps its first answer. */
function filesOf(include: KernelOptions["include"]): Files {
  const answers = new Map<string, Uint8Array | undefined>();
  return (path) => {
    if (answers.has(path)) return answers.get(path);
    const bytes = include?.(decode(path));
    return answers.set(path, bytes === undefined ? bytes : new Uint8Array(asBytes(bytes))).get(path);
  };
}

function isShard({ index, count }: Shard): boolean {
  return (index | 0) === index && (count | 0) === count && 0 <= index && index < count;
}

function asBytes(bytes: unknown): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  throw new TypeError("the kernel reads only a Uint8Array");
}

function decode(bytes: string): string {
  return new TextDecoder().decode(new Uint8Array(bytes.length).map((_, i) => bytes.charCodeAt(i)));
}
