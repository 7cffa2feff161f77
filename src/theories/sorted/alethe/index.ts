// Alethe proofs, as veriT and cvc5 print them. Each step is proved from its premises, whatever rule it names.
//
//   (assume a0 (< x 0))                               is matched with an assertion
//   (step t1 (cl (not (< x 0)) (< x 1)) :rule hole)   goes to the prover, like any other step
//   (anchor :step t2 …) … (step t2 …)                 is a subproof: see steps.ts and context.ts
import type { Chunk } from "../../../base/chunk.js";
import { Failure, type Place } from "../../../base/failure.js";
import type { List, Sexp } from "../../../logic/sexp.js";
import type { Problem } from "../problem.js";
import { Refutation, type StepListener } from "../refutation.js";
import { type Anchor, type Command, commandOf, isList } from "./commands.js";
import { Formulas } from "./formulas.js";
import { Steps } from "./steps.js";

export async function* checkAlethe(
  problem: Problem,
  output: AsyncIterable<readonly Sexp[]>,
  file: string,
  listener?: StepListener,
): AsyncGenerator<Chunk> {
  const refutation = new Refutation(problem, listener);
  const formulas = new Formulas(problem, file);
  const steps = new Steps(refutation, formulas);
  let place: Place = { file };
  for await (const commands of readyCommands(output, formulas, file)) {
    for (const command of commands) {
      ({ place } = command);
      steps.take(command);
      if (refutation.isComplete) break;
      yield* refutation.drain();
    }
    if (refutation.isComplete) break;
  }
  yield refutation.finish(steps.last, place);
}

/**
 * The commands, as soon as they can be taken. A subproof that has variables waits for its closing step, which says what
 * they stand for. After a hidden symbol, everything waits for the end of the file.
 */
async function* readyCommands(
  output: AsyncIterable<readonly Sexp[]>,
  formulas: Formulas,
  file: string,
): AsyncGenerator<Iterable<Command>> {
  const held: Command[] = [];
  const open: Anchor[] = [];
  function* readyIn(batch: readonly Sexp[]): Generator<Command> {
    for (const list of batch.filter(isList).flatMap(unwrapped)) {
      const command = commandOf(list, file);
      if (!command) continue;
      formulas.note(command, list);
      held.push(command);
      if (command.kind === "anchor" && (open.length > 0 || command.args.length > 0)) open.push(command);
      else if (command.kind === "step" && open.at(-1)?.id === command.id)
        (open.pop() as Anchor).closing = command;
      if (open.length === 0 && !formulas.hidden.areUsed) yield* held.splice(0);
    }
  }
  for await (const batch of output) yield readyIn(batch);
  if (open.length > 0)
    throw new Failure("rejected", "this subproof is never closed: is the proof cut off?", open[0].place);
  formulas.hidden.explain(held);
  yield held;
}

/** Newer versions of cvc5 put one pair of brackets around the whole proof. */
const unwrapped = (list: List): List[] => (isList(list[0]) ? list.filter(isList) : [list]);
