// The library's side: believes nothing of a user's family but validated answers, and gives only their bytes to the kernel.
import * as v from "valibot";
import type { Budget } from "../../base/budget.js";
import type { Chunk } from "../../base/chunk.js";
import { Failure, type Place } from "../../base/failure.js";
import { BadField } from "../elaborate.js";
import type { Runner } from "../runner.js";
import type { Trace } from "../trace.js";
import { ANSWER, type Answer, type Question, type Written } from "./messages.js";

export type Ask = (question: Question, budget: Budget, trace?: Trace) => Promise<Answer> | Answer;

/** A copy that holds nothing of the family's making but strings, numbers and bytes. Undefined if it is no answer. */
export function validAnswer(message: unknown): Answer | undefined {
  const { success, output } = v.safeParse(ANSWER, message);
  return success ? output : undefined;
}

/** `file` is the family's module, if it has one. */
export function runnerOver(ask: Ask, file?: string): Runner {
  function fail(answer: Answer): never {
    if (answer.kind === "bad field") throw new BadField(answer.path, answer.expected);
    if (answer.kind !== "failure")
      throw new Failure("undecided", "the family answered another question", known({ code: "family", file }));
    const { verdict, reason, details } = answer;
    // A line is one of the certificate, and says nothing of the module.
    const place = details.code === "family" ? { file, line: undefined } : {};
    throw new Failure(verdict, reason, known({ ...details, ...place }));
  }

  return {
    async translate(text, budget) {
      const answer = await ask({ request: text, traced: false, recorded: false }, budget);
      return answer.kind === "translation" ? answer.tptp : fail(answer);
    },
    async elaborate(request, budget, trace, listener) {
      const question = { request, traced: trace !== undefined, recorded: listener !== undefined };
      const answer = await ask(question, budget, trace);
      if (answer.kind === "proof")
        return { chunks: [chunkOf(answer.written).chunk], witnesses: answer.witnesses };
      if (answer.kind === "failure" && answer.unsent) {
        const { chunk, last } = chunkOf(answer.unsent);
        listener?.unsent([chunk], last);
      }
      return fail(answer);
    },
  };
}

function chunkOf({ bytes, steps, introduced }: Written): { readonly chunk: Chunk; readonly last: Place } {
  const places = new Map<number, Place>();
  let last: Place = {};
  for (const { counts, ...place } of steps) {
    last = known(place);
    for (const count of counts) places.set(count, last);
  }
  const chunk: Chunk = {
    bytes,
    explain: ({ step, reason }) =>
      new Failure(
        "rejected",
        `the kernel refused step ${step} of what the family wrote: ${reason}`,
        places.get(step),
      ),
    legend: () => ({ places, introduced }),
  };
  return { chunk, last };
}

/** Without the fields that say nothing, so that a caller can fill them in. Lines count from 1, and a file has a name. */
function known<const T extends object>(details: T): T {
  return Object.fromEntries(Object.entries(details).filter(([, value]) => value)) as T;
}
