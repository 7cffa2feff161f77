// Runs a user's family in a worker. Its messages are validated, and only the bytes go to the kernel.
import { Worker } from "node:worker_threads";
import * as v from "valibot";
import type { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import type { ElaborationRequest, Runner } from "../../fpc/runner.js";
import { BadField } from "../../fpc/elaborate.js";
import type { Trace } from "../../fpc/trace.js";

/** A hook that loops never ticks a budget, so the clock stops it even where nobody set a timeout. */
const DEFAULT_SECONDS = 20;
const MILLISECONDS_BETWEEN_CHECKS = 25;
const TICKS_PER_CHECK = 1024;
const STACK_MEGABYTES = 64;

export interface Question {
  readonly path: string;
  /** A text is a problem to translate. */
  readonly request: ElaborationRequest | string;
  readonly traced: boolean;
}

const ANSWER = v.variant("kind", [
  v.object({ kind: v.literal("trace"), line: v.string() }),
  v.object({ kind: v.literal("translation"), tptp: v.optional(v.string()) }),
  v.object({
    kind: v.literal("proof"),
    bytes: v.instance(Uint8Array<ArrayBufferLike>),
    witnesses: v.record(v.string(), v.string()),
  }),
  v.object({
    kind: v.literal("bad field"),
    path: v.array(v.union([v.string(), v.number()])),
    expected: v.string(),
  }),
  v.object({
    kind: v.literal("failure"),
    verdict: v.picklist(["rejected", "error", "undecided"]),
    reason: v.string(),
    details: v.object({
      code: v.optional(v.literal("family")),
      step: v.optional(v.string()),
      file: v.optional(v.string()),
      line: v.optional(v.number()),
      column: v.optional(v.number()),
      limit: v.optional(v.picklist(["time", "memory", "search", "aborted"])),
    }),
  }),
]);

export type Answer = v.InferOutput<typeof ANSWER>;

export function userFamily(path: string, timeout: number | undefined): Runner {
  const trouble = (reason: string, limit?: "time"): Failure =>
    new Failure("undecided", `the family ${reason}`, {
      file: path,
      ...(limit ? { limit } : { code: "family" }),
    });

  async function ask(request: Question["request"], budget: Budget, trace?: Trace): Promise<Answer> {
    const worker = new Worker(new URL("./definition-worker.js", import.meta.url), {
      workerData: { path, request, traced: trace !== undefined } satisfies Question,
      execArgv: [],
      stdout: true,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    // Keeps `console.log` apart from the verdict. The worker is no sandbox: it can still write to the descriptor.
    worker.stdout.on("data", (data: Uint8Array) => process.stderr.write(data));
    const deadline = performance.now() + (timeout === undefined ? DEFAULT_SECONDS * 1000 : Infinity);
    let watch: NodeJS.Timeout | undefined;
    try {
      return await new Promise<Answer>((resolve, reject) => {
        const guarded = (act: () => void): void => {
          try {
            budget.tick(TICKS_PER_CHECK);
            if (performance.now() > deadline)
              throw trouble(`took more than ${DEFAULT_SECONDS} s: set a timeout to allow more`, "time");
            act();
          } catch (error) {
            reject(error instanceof Error ? error : new Error(String(error)));
          }
        };
        const hear = (message: unknown): void => {
          if (!v.is(ANSWER, message)) throw trouble("sent a message of its own");
          if (message.kind === "trace") trace?.(message.line);
          else resolve(v.parse(ANSWER, message));
        };
        watch = setInterval(guarded, MILLISECONDS_BETWEEN_CHECKS, () => undefined);
        worker.on("message", (message) => guarded(() => hear(message)));
        worker.on("error", (error) => reject(trouble(`crashed: ${String(error)}`)));
        worker.on("exit", () => reject(trouble("stopped without an answer")));
      });
    } finally {
      clearInterval(watch);
      void worker.terminate();
    }
  }

  function fail(answer: Answer): never {
    if (answer.kind === "bad field") throw new BadField(answer.path, answer.expected);
    if (answer.kind === "failure") throw new Failure(answer.verdict, answer.reason, answer.details);
    throw trouble("answered another question");
  }

  return {
    async translate(text, budget) {
      const answer = await ask(text, budget);
      return answer.kind === "translation" ? answer.tptp : fail(answer);
    },
    async elaborate(request, budget, trace) {
      const answer = await ask(request, budget, trace);
      if (answer.kind !== "proof") return fail(answer);
      const explain = ({ step, reason }: { step: number; reason: string }) =>
        new Failure("rejected", `the kernel refused step ${step} of what the family wrote: ${reason}`);
      // A copy: the buffer could be a shared one, which the family would still be able to write to.
      return { chunks: [{ bytes: new Uint8Array(answer.bytes), explain }], witnesses: answer.witnesses };
    },
  };
}
