import type { Definition, Inference, Sequent } from "./definition.js";
import type { Evidence } from "./evidence.js";
import { hole, type Maximal, recording } from "./maximal.js";
import { pair } from "./pair.js";
import { show, showTerm } from "./show.js";

export type Trace = (line: string) => void;

type Traced<C> = readonly [C, Maximal];

/**
 * Pairs the evidence with a definition that allows everything and writes a line for each rule. A line starts with the
 * rule's height in the proof, so a number that comes back shows a second premise, or backtracking.
 */
export function tracing<C>(evidence: Evidence<C>, trace: Trace): Evidence<Traced<C>> {
  const heights = new WeakMap<Maximal, number>();
  const write = (node: Maximal, text: string): void =>
    trace(`${String(heights.get(node) ?? 0).padStart(4)} ${text}`);

  const paired = pair(evidence.definition, {
    ...recording,
    observe(node, _inference, premises) {
      for (const premise of premises) heights.set(premise, (heights.get(node) ?? 0) + 1);
    },
  });
  const definition: Definition<Traced<C>> = {
    ...paired,
    observe(certificate, inference, premises, sequent) {
      write(certificate[1], describe(inference, sequent));
      paired.observe?.(certificate, inference, premises, sequent);
    },
    // The two places where a branch usually fails.
    *decideExpert(certificate, sequent) {
      yield* paired.decideExpert?.(certificate, sequent) ?? [];
      write(certificate[1], "nothing more to decide on");
    },
    *initExpert(certificate, sequent) {
      yield* paired.initExpert?.(certificate, sequent) ?? [];
      if (sequent.current) write(certificate[1], `nothing more closes ${show(sequent.current, sequent)}`);
    },
  };
  return { ...evidence, definition, certificate: [evidence.certificate, hole()] };
}

function describe(inference: Inference, sequent: Sequent): string {
  switch (inference.rule) {
    case "store":
    case "decide":
    case "init":
      return `${inference.rule} ${show(inference.stored, sequent)}`;
    case "all":
      return `all ${showTerm(inference.eigenvariable, sequent)}`;
    case "some":
      return `some ${showTerm(inference.witness, sequent)}`;
    case "or+":
      return `or+ ${inference.side}`;
    default:
      return inference.rule;
  }
}
