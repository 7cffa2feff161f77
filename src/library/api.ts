import { type Input, toBytes } from "./input.js";
import { type CheckOptions, type ElaborateOptions, validateOptions, type VerifyOptions } from "./options.js";
import type { Elaborated, Queried, Result } from "./result.js";
import { joinResults } from "./shards.js";
import { type Observer, type Task, taskOf } from "./task.js";

/** Reconstructs a proof and has the kernel check it. The problem may be left out where the proof carries its own. */
export type Check = (problem: Input | undefined, proof: Input, options?: CheckOptions) => Promise<Result>;

/** Checks a proof, and keeps the maximal certificate that the kernel accepted. */
export interface Elaborate {
  (problem: Input | undefined, proof: Input, options: ElaborateOptions & { output: string }): Promise<Result>;
  (problem: Input | undefined, proof: Input, options?: Omit<ElaborateOptions, "output">): Promise<Elaborated>;
}

/** Runs the kernel alone on a maximal certificate. */
export type Verify = (problem: Input, certificate: Input, options?: VerifyOptions) => Promise<Result>;

/** Checks a proof, and tells what it uses. */
export type Query = (problem: Input | undefined, proof: Input, options?: CheckOptions) => Promise<Queried>;

/** Gives `verified` for the results of all the shards of one check. */
export type Join = (results: readonly Result[]) => Result;

export interface Api {
  readonly check: Check;
  readonly elaborate: Elaborate;
  readonly verify: Verify;
  readonly query: Query;
  readonly join: Join;
}

/** The public functions, over a way to run a task. They reject only for misuse, with a `TypeError`. */
export function apiOf(run: (task: Task, observer: Observer) => Promise<Result>): Api {
  const call =
    (command: Task["command"]) =>
    async (problem: Input | undefined, proof: Input, options: ElaborateOptions = {}): Promise<Result> => {
      validateOptions(options);
      const { signal, onProgress, onTrace, ...settings } = options;
      // Includes are part of the problem, so they too are taken as they are now.
      const includes = Object.fromEntries(
        Object.entries(settings.includes ?? {}).map(([path, file]) => [path, new Uint8Array(toBytes(file))]),
      );
      return run(taskOf(command, problem, proof, { ...settings, includes, trace: onTrace !== undefined }), {
        signal,
        hear(event) {
          if (event.kind === "progress") onProgress?.(event.progress);
          if (event.kind === "trace") onTrace?.(event.line);
        },
      });
    };
  const join: Join = (results) =>
    joinResults(results.map((result, i) => ({ name: `<result ${i + 1}>`, result })));
  return {
    check: call("check"),
    elaborate: call("elaborate") as Elaborate,
    verify: call("verify"),
    query: call("query") as Query,
    join,
  };
}
