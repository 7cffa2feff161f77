import type { Recording } from "../theories/classical/report/recording/recording.js";
import { type Input, type NamedInput, nameInput, STANDARD_INPUT } from "./input.js";
import type { ElaborateOptions, Progress } from "./options.js";
import type { Syntax } from "./result.js";

/** The options that are plain data. */
export type Settings = Omit<ElaborateOptions, "signal" | "onProgress" | "onTrace"> & {
  readonly trace?: boolean;
  /** Tell the observer all that a report shows. It goes with neither threads nor a shard. */
  readonly record?: boolean;
  /** For `elaborate`: give the observer Coq files, to be loaded under this name, in place of the certificate. */
  readonly replayAs?: string;
  /** A file that the caller will write. */
  readonly callersOutput?: string;
};

/** One call of the library, in a form that can move to another thread. */
export interface Task {
  readonly command: "check" | "elaborate" | "verify" | "query";
  readonly problem: NamedInput | undefined;
  readonly proof: NamedInput;
  readonly settings: Settings;
}

/** What a running task tells its caller. */
export type TaskEvent =
  | { readonly kind: "syntax"; readonly syntax: Syntax }
  | { readonly kind: "trace"; readonly line: string }
  | { readonly kind: "recorded"; readonly part: Partial<Recording> }
  | { readonly kind: "replay"; readonly files: ReadonlyMap<string, string> }
  | { readonly kind: "progress"; readonly progress: Progress };

/** The caller's side of a running task. */
export interface Observer {
  readonly signal?: AbortSignal;
  hear(event: TaskEvent): void;
}

export function outputsOf({ output, emitLrat, core, callersOutput }: Settings): string[] {
  return [output, emitLrat, core, callersOutput].filter((path) => path !== undefined);
}

/** Throws a `TypeError` for misuse. */
export function taskOf(
  command: Task["command"],
  problem: Input | undefined,
  proof: Input,
  settings: Settings,
): Task {
  const task = {
    command,
    problem:
      problem === undefined && command !== "verify" ? undefined : snapshot(nameInput(problem, "problem")),
    proof: nameInput(proof, "proof"),
    settings,
  };
  if ([task.problem, task.proof].every((input) => input?.kind === "file" && input.path === STANDARD_INPUT))
    throw new TypeError("standard input can be the problem or the proof, but not both");
  if (command !== "elaborate" && settings.output !== undefined)
    throw new TypeError("only elaborate takes an output");
  if (command !== "elaborate" && settings.to !== undefined)
    throw new TypeError("only elaborate distils to a family");
  const { shard, threads = 1, lkf, emitLrat, core } = settings;
  if (settings.record && (shard || threads > 1))
    throw new TypeError("a report follows one thread of a whole check");
  if (shard && threads > 1) throw new TypeError("a shard has one thread: run a shard for each core instead");
  if (shard && (lkf || command === "query"))
    throw new TypeError("a proof in plain LKF cannot be split into shards");
  if (shard && (command === "elaborate" || emitLrat !== undefined || core !== undefined))
    throw new TypeError("a shard writes no file, since it does not verify the proof");
  return task;
}

/** The verdict is about the problem as it was at the call, whatever the caller does with its bytes afterwards. */
function snapshot(input: NamedInput): NamedInput {
  return input.kind === "bytes" ? { ...input, bytes: new Uint8Array(input.bytes) } : input;
}
