// A family that was passed as an object. It cannot move to another thread, so it runs beside the kernel. Whatever it
// gives or throws is validated as a worker's message is, and it is never handed an object that the library reads again.
import { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import type { Runner } from "../runner.js";
import { answerOf, asFamily, failureOf } from "./answer.js";
import type { Answer } from "./messages.js";
import { runnerOver, validAnswer } from "./runner.js";

export function objectFamily(value: object): Runner {
  return runnerOver((question, budget, trace) => {
    // The library's own failure is kept from the family, which could catch and change it.
    const stops: unknown[] = [];
    const screened =
      <T>(act: (argument: T) => void) =>
      (argument: T): void => {
        try {
          if (stops.length === 0) act(argument);
        } catch (error) {
          stops.push(error);
        }
        if (stops.length > 0) throw new Failure("undecided", "the check was stopped", { limit: "aborted" });
      };
    const share = new Budget(screened((work) => budget.tick(work)));
    const answer = validated(() =>
      answerOf(asFamily(value, "the option fpc"), question, share, trace && screened(trace)),
    );
    if (stops.length > 0) throw stops[0];
    if (answer) return answer;
    throw new Failure("undecided", "the family gave an answer that makes no sense", { code: "family" });
  });
}

/** Even reading what the family threw may run its code, and throw again. */
function validated(answer: () => Answer): Answer | undefined {
  try {
    try {
      return validAnswer(answer());
    } catch (error) {
      return validAnswer(failureOf(error));
    }
  } catch {
    return undefined;
  }
}
