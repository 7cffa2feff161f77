import { causeOf } from "../base/cause.js";
import { Failure } from "../base/failure.js";
import { type Input, Inputs, type NamedInput, type ProblemInput, toBytes } from "./input.js";
import {
  type CheckOptions,
  type ElaborateOptions,
  type ProveOptions,
  validateOptions,
  type VerifyOptions,
} from "./options.js";
import type { Elaborated, Proved, Queried, Result } from "./result.js";
import { joinResults } from "./shards.js";
import { type Observer, searchTask, type Task, validated } from "./task.js";

type Call<Options, Answer> = (
  problem: ProblemInput | undefined,
  proof: Input,
  options?: Options,
) => Promise<Answer>;

/** Reconstructs a proof and has the kernel check it. The problem may be left out where the proof carries its own. */
export type Check = Call<CheckOptions, Result>;

/** Checks a proof, and keeps the maximal certificate that the kernel accepted. */
export type Elaborate = ((
  problem: ProblemInput | undefined,
  proof: Input,
  options: ElaborateOptions & { output: string },
) => Promise<Result>) &
  Call<Omit<ElaborateOptions, "output">, Elaborated>;

/** Runs the kernel alone on a maximal certificate. */
export type Verify = (problem: ProblemInput, certificate: Input, options?: VerifyOptions) => Promise<Result>;

/** Checks a proof, and tells what it uses. */
export type Query = Call<CheckOptions, Queried>;

/** Searches for an answer, itself or with an outside prover, and has the kernel check that. */
export type Prove = (problem: ProblemInput, options?: ProveOptions) => Promise<Proved>;

/** Gives `verified` for the results of all the shards of one check. */
export type Join = (results: readonly Result[]) => Result;

export interface Api {
  readonly check: Check;
  readonly elaborate: Elaborate;
  readonly verify: Verify;
  readonly query: Query;
  readonly prove: Prove;
  readonly join: Join;
}

/** What differs between Node and a browser. */
export interface Runtime {
  run(task: Task, observer: Observer): Promise<Result>;
  /** Throws a `TypeError` for a URL that names no file. */
  pathOf(url: URL): string;
  runProver(name: string, problem: NamedInput, options: ProveOptions): Promise<Proved>;
}

/** The public functions. They reject only for misuse, with a `TypeError`. */
export function apiOf(runtime: Runtime): Api {
  /** Closes the caller's streams once the work is done. */
  async function withInputs(work: (inputs: Inputs) => Promise<Result>): Promise<Result> {
    const inputs = new Inputs((url) => runtime.pathOf(url));
    try {
      return await work(inputs);
    } catch (error) {
      if (error instanceof Failure) return { ...causeOf(error), warnings: [] };
      throw error;
    } finally {
      inputs.close();
    }
  }

  const call =
    (command: Task["command"]) =>
    (problem: ProblemInput | undefined, proof: Input, options: ElaborateOptions = {}): Promise<Result> =>
      withInputs((inputs) => {
        // The proof comes first, so that its stream is watched even if the problem is malformed.
        const files = {
          proof: inputs.proof(proof),
          problem: problem === undefined && command !== "verify" ? undefined : inputs.problem(problem),
        };
        validateOptions(options);
        const { signal, onProgress, onTrace, ...settings } = withOwnIncludes(options);
        const task = validated({
          command,
          ...files,
          settings: { ...settings, trace: onTrace !== undefined },
        });
        return runtime.run(task, observerOf({ signal, onProgress, onTrace }));
      });

  const prove: Prove = (given, options = {}) =>
    withInputs((inputs) => {
      const problem = inputs.problem(given);
      validateOptions(options, "prove");
      if (options.with !== undefined)
        return runtime.runProver(options.with, problem, withOwnIncludes(options));
      const { signal, onProgress, ...settings } = withOwnIncludes(options);
      return runtime.run(searchTask(problem, settings), observerOf({ signal, onProgress }));
    });

  return {
    check: call("check"),
    elaborate: call("elaborate") as Elaborate,
    verify: call("verify"),
    query: call("query") as Query,
    prove,
    join: (results) => joinResults(results.map((result, i) => ({ name: `<result ${i + 1}>`, result }))),
  };
}

/** Includes are part of the problem, so they too are taken as they are at the call. */
function withOwnIncludes<Options extends VerifyOptions>(options: Options): Options {
  const files = Object.entries(options.includes ?? {}).map(
    ([path, file]) => [path, new Uint8Array(toBytes(file))] as const,
  );
  return { ...options, includes: Object.fromEntries(files) };
}

function observerOf({ signal, onProgress, onTrace }: CheckOptions): Observer {
  return {
    signal,
    hear(event) {
      if (event.kind === "progress") onProgress?.(event.progress);
      if (event.kind === "trace") onTrace?.(event.line);
    },
  };
}
