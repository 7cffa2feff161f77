// Alethe proofs, as veriT and cvc5 print them. Each step is proved from its premises, whatever rule it names.
//
//   (assume a0 (< x 0))                               is matched with an assertion
//   (step t1 (cl (not (< x 0)) (< x 1)) :rule hole)   goes to the prover, like any other step
//   (anchor :step t2 …) … (step t2 …)                 is a subproof: see steps.ts and context.ts
import type { Chunk } from "../../../base/chunk.js";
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
  const queue = new Queue();
  reading: for await (const batch of output)
    for (const list of batch.filter(isList).flatMap(unwrapped)) {
      const command = commandOf(list, file);
      if (!command) continue;
      formulas.noteNames(list);
      for (const ready of queue.add(command)) {
        steps.take(ready);
        if (refutation.isComplete) break reading;
        yield* refutation.drain();
      }
    }
  yield refutation.finish(steps.last, queue.place ?? { file });
}

/** Newer versions of cvc5 put one pair of brackets around the whole proof. */
const unwrapped = (list: List): List[] => (isList(list[0]) ? list.filter(isList) : [list]);

/** Holds back a subproof that has variables until its closing step has come, since that says what they stand for. */
class Queue {
  /** Of the last command. */
  place: Command["place"] | undefined;
  private readonly held: Command[] = [];
  private readonly open: Anchor[] = [];

  /** The commands that can now be taken. */
  add(command: Command): Command[] {
    const { held, open } = this;
    this.place = command.place;
    held.push(command);
    if (command.kind === "anchor" && (open.length > 0 || command.args.length > 0)) open.push(command);
    else if (command.kind === "step" && open.at(-1)?.id === command.id)
      (open.pop() as Anchor).closing = command;
    return open.length > 0 ? [] : held.splice(0);
  }
}
