// Reads and rewrites the source of a step, for the passes that turn a prover's dialect into plain TSTP.
import { type Annotation, list, type Step, word } from "../../logic/derivation.js";
import { itemsOf, nameOf } from "../reconstruction/derivation/graph.js";

const PARENTS = 2;

export function leafSource(name: string): Annotation {
  return word("file", [word("problem"), word(name)]);
}

export function introduction(kind: string, records: readonly Annotation[] = []): Annotation {
  return word("introduced", [word(kind), list(records)]);
}

export function inference(
  rule: string,
  parents: readonly string[],
  records: readonly Annotation[] = [],
): Annotation {
  return word("inference", [word(rule), list(records), list(parents.map((name) => word(name)))]);
}

/** The rule of the outermost inference, or the kind of an introduction. */
export function ruleOf({ source }: Step): string | undefined {
  return source?.kind === "word" && source.name !== "file" ? nameOf(source.args.at(0)) : undefined;
}

/** The names that a step cites, in order and with repeats. */
export function citedBy(step: Step): string[] {
  const names: string[] = [];
  recited(step, (name) => {
    names.push(name);
    return name;
  });
  return names;
}

/** The step with other names for those of `citedBy`. */
export function recited(step: Step, change: (name: string) => string): Step {
  function inSource(source: Annotation): Annotation {
    if (source.kind === "colon") return { ...source, left: inSource(source.left) };
    if (source.kind === "list") return list(source.items.map(inSource));
    if (source.kind !== "word" || source.name === "unknown") return source;
    if (source.args.length === 0) return word(change(source.name));
    if (source.name !== "inference" || source.args.length <= PARENTS) return source;
    return word(source.name, source.args.with(PARENTS, inSource(source.args[PARENTS])));
  }
  return step.source ? { ...step, source: inSource(step.source) } : step;
}

/** The step with further parents for its outermost inference. */
export function alsoCiting(step: Step, names: readonly string[]): Step {
  const { source } = step;
  if (source?.kind !== "word" || source.args.length <= PARENTS || names.length === 0) return step;
  const parents = list([...itemsOf(source.args[PARENTS]), ...names.map((name) => word(name))]);
  return { ...step, source: word(source.name, source.args.with(PARENTS, parents)) };
}
