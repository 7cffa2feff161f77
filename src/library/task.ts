import type { ReadProblem, Replay } from "../theories/shared/checker.js";
import { type NamedInput, STANDARD_INPUT } from "./input.js";
import type { ElaborateOptions, Progress, ProveOptions } from "./options.js";
import type { Result, Verified } from "./result.js";
import { type Route, THEORY_OPTIONS } from "./theories.js";

/** The options that are plain data, but for a family that is given as an object. Its task stays on the caller's thread. */
export type Settings = Omit<ElaborateOptions, "signal" | "onProgress" | "onTrace"> & {
  readonly trace?: boolean;
  /** Tell the observer all that a report shows. It goes with neither threads nor a shard. */
  readonly record?: boolean;
  /** Tell it only the problem, which costs next to nothing. */
  readonly recordProblem?: boolean;
  /** For `elaborate`: give the observer Coq files, to be loaded under this name, in place of the certificate. */
  readonly replayAs?: string;
  /** With `replayAs`: leave out the axioms that the proof does not need. */
  readonly usedOnly?: boolean;
  /** A file that the caller will write. */
  readonly callersOutput?: string;
};

/** One call of the library, in a form that can move to another thread. */
export interface Task {
  readonly command: "check" | "elaborate" | "verify" | "query" | "read";
  readonly problem: NamedInput | undefined;
  /** Without one, the theory searches for a proof. */
  readonly proof: NamedInput | undefined;
  readonly settings: Settings;
}

/** What a check leaves for its report, in this order. One that is stopped from outside leaves only the first part, or none. */
export interface Recording {
  readonly problem?: RecordedProblem;
  readonly result: Result;
  /** Only the theory can read what it recorded. */
  readonly proof?: { readonly recorded: unknown; readonly isAccepted: boolean };
}

export interface RecordedProblem extends ReadProblem {
  readonly theory: string;
  readonly hashes: Pick<Verified, "problem" | "kernel">;
}

/** What `read` finds. */
export interface Reading extends Pick<Verified, "theory" | "syntax" | "problem" | "kernel" | "warnings"> {
  /** As the kernel prints it. */
  readonly statement: string;
}

/** What a running task tells its caller. */
export type TaskEvent =
  | { readonly kind: "route"; readonly route: Route }
  | { readonly kind: "trace"; readonly line: string }
  | { readonly kind: "recorded"; readonly part: Partial<Recording> }
  | { readonly kind: "reading"; readonly reading: Reading }
  | { readonly kind: "replay"; readonly replay: Replay }
  | { readonly kind: "progress"; readonly progress: Progress };

/** The caller's side of a running task. */
export interface Observer {
  readonly signal?: AbortSignal;
  hear(event: TaskEvent): void;
}

/** The theories' options that are in use, with their values. */
function theoryOptionsIn(settings: Settings): [name: string, value: unknown][] {
  return Object.entries(settings).filter(([name, value]) => Object.hasOwn(THEORY_OPTIONS, name) && value);
}

/** Those that name a file to write. */
export function outputOptionsOf(settings: Settings): [name: string, path: string][] {
  return theoryOptionsIn(settings).filter(
    (option): option is [string, string] => typeof option[1] === "string",
  );
}

export function outputsOf(settings: Settings): string[] {
  const paths = [
    settings.output,
    ...outputOptionsOf(settings).map(([, path]) => path),
    settings.callersOutput,
  ];
  return paths.filter((path) => path !== undefined);
}

/** The task of `prove` with no outside prover. */
export function searchTask(problem: NamedInput, options: Omit<ProveOptions, "signal" | "onProgress">): Task {
  const { flags = [], keepProof, ...settings } = options;
  if (flags.length > 0 || keepProof !== undefined)
    throw new TypeError(
      "only an outside prover takes flags, or has a proof of its own to keep: name one with --with",
    );
  return {
    command: settings.output === undefined ? "check" : "elaborate",
    problem,
    proof: undefined,
    settings,
  };
}

/** Throws a `TypeError` for misuse. */
export function validated(task: Task): Task {
  const { command, problem, proof, settings } = task;
  if ([problem, proof].every((input) => input?.kind === "file" && input.path === STANDARD_INPUT))
    throw new TypeError("standard input can be the problem or the proof, but not both");
  if (command !== "elaborate" && settings.output !== undefined)
    throw new TypeError("only elaborate takes an output");
  if (command !== "elaborate" && settings.to !== undefined)
    throw new TypeError("only elaborate distils to a family");
  const { shard, threads = 1 } = settings;
  if (settings.record && (shard || threads > 1))
    throw new TypeError("a report follows one thread of a whole check");
  if (shard) refuseInShard(task);
  return task;
}

function refuseInShard({ command, settings }: Task): void {
  if ((settings.threads ?? 1) > 1)
    throw new TypeError("a shard has one thread: run a shard for each core instead");
  if (command === "query") throw new TypeError("a query cannot be split into shards");
  const options = theoryOptionsIn(settings).map(([name]) => THEORY_OPTIONS[name]);
  for (const { notInShards } of options) if (notInShards !== undefined) throw new TypeError(notInShards);
  if (command === "elaborate" || options.some(({ kind }) => kind !== "switch"))
    throw new TypeError("a shard writes no file, since it does not verify the proof");
}
