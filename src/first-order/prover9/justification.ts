// Turns `[para(28(c,1),32(a,1)),rewrite([41(2)]),flip(a)]` into a nest of TSTP inferences. Positions are dropped:
// they refer to clauses that Prover9 does not print.
import { type Annotation, list, word } from "../../logic/derivation.js";

export interface Inference {
  readonly rule: string;
  /** The ids that it cites, in order, with repeats. */
  readonly cites: readonly string[];
}

const ID = /^\d+[A-Z]*/;

/** Undefined where the text is not a bracketed list with a full stop. */
export function readJustification(text: string): Inference[] | undefined {
  const items = /^\s*\[(.+)\]\.\s*$/.exec(text)?.[1];
  if (items === undefined) return undefined;
  return splitAtCommas(items).map((item) => {
    const [, rule = "", inside = ""] = /^\s*(\w+)(?:\((.*)\))?\s*$/.exec(item) ?? [];
    // Old versions put no square brackets around the list of a `rewrite`.
    const args = splitAtCommas(inside.replace(/^\[(.*)\]$/, "$1"));
    // `eval` counts its evaluations, and 0 stands for reflexivity.
    const cites =
      rule === "eval" ? [] : args.flatMap((arg) => ID.exec(arg.trim()) ?? []).filter((id) => id !== "0");
    return { rule, cites };
  });
}

function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "(" || text[i] === "[") depth++;
    else if (text[i] === ")" || text[i] === "]") depth--;
    else if (text[i] === "," && depth === 0) {
      parts.push(text.slice(start, i));
      start = i + 1;
    }
  }
  return [...parts, text.slice(start)];
}

const STATUS: Partial<Record<string, string>> = { deny: "cth", clausify: "esa", skolemize: "esa" };

export function inference(rule: string, parents: readonly Annotation[]): Annotation {
  const status = word("status", [word(STATUS[rule] ?? "thm")]);
  return word("inference", [word(rule), list([status]), list(parents)]);
}

/** Each inference after the first works on the result of the one before. */
export function nestOf([first, ...later]: readonly Inference[]): Annotation {
  const parents = ({ cites }: Inference): Annotation[] => cites.map((id) => word(id));
  return later.reduce(
    (nest, next) => inference(next.rule, [nest, ...parents(next)]),
    inference(first.rule, parents(first)),
  );
}
