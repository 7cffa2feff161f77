import type { Source } from "../../../../base/front-end.js";
import { decodeText } from "../../../../base/text.js";
import { loadProblem } from "../clauses/content-index.js";
import { ClauseStore } from "../clauses/store.js";
import { readDimacs } from "../dimacs/read.js";
import { Numbers } from "../../../../base/lists.js";
import { indexOfModel, isMessage, TELLING_BYTES } from "../log.js";
import { DECISIVE_STEPS, type Head, type Syntax } from "./dialect.js";

const MODEL_BYTES = 1 << 16;

export function textSyntax({ bytes, isWhole }: Head, problem: Source): Syntax | undefined {
  const text = decodeText(bytes);
  if (indexOfModel(text, false) >= 0 || /^\s*v\s/.test(text)) return "model";
  const lines = text.split(/[\r\n]/);
  if (!isWhole) lines.pop();
  const steps = lines.map((line) => line.trim()).filter((line) => !isMessage(line.slice(0, TELLING_BYTES)));
  if (steps.length === 0) return isWhole ? "drat" : undefined;
  if (/^[oaft]\s/.test(steps[0])) return "frat";
  for (const step of steps) {
    if (step.startsWith("d")) return "drat";
    if (/^\d+\s+d/.test(step)) return "lrat";
    if (/^\d+\s+\*/.test(step)) return "tracecheck";
  }
  // A hinted step has two lists, so a 0 stands inside its line.
  const hinted = steps.filter((step) => /\s0\s/.test(step)).length;
  if (hinted === 0 || hinted < steps.filter((step) => /(^|\s)0$/.test(step)).length - hinted) return "drat";
  return isTrace(hintedSteps(steps.join(" ")), problem) ? "tracecheck" : "lrat";
}

/** Whether the first list gives one value to each variable from 1 on, and nothing shows that a proof follows. */
export function mayBeModel({ bytes }: Head): boolean {
  const text = decodeText(bytes.subarray(0, MODEL_BYTES)).replace(/^c.*/gm, "");
  if (/^\s*d\s|\s0\s+0\s*$|^\s*(s\s+)?UNSAT/m.test(text)) return false;
  const tokens = /^[-\d\s]*/.exec(text)?.[0].trim().split(/\s+/) ?? [];
  const end = tokens.indexOf("0");
  // A proof's lemmas differ in length, and models do not.
  const second = tokens.indexOf("0", end + 1);
  if (second >= 0 && second !== 2 * end + 1) return false;
  const isCut = end < 0 && bytes.length > MODEL_BYTES;
  const variables = tokens
    .slice(0, end >= 0 || isCut ? end : undefined)
    .map((token) => Math.abs(Number(token)));
  return variables.length > 0 && variables.sort((a, b) => a - b).every((name, i) => name === i + 1);
}

interface HintedStep {
  readonly id: number;
  readonly literals: readonly number[];
  readonly hints: readonly number[];
}

function hintedSteps(text: string): HintedStep[] {
  const numbers = text.split(/\s+/).map(Number);
  const steps: HintedStep[] = [];
  for (let start = 0; ;) {
    const middle = numbers.indexOf(0, start + 1);
    const end = numbers.indexOf(0, middle + 1);
    if (middle < 0 || end < 0) return steps;
    steps.push({
      id: numbers[start],
      literals: numbers.slice(start + 1, middle),
      hints: numbers.slice(middle + 1, end),
    });
    start = end + 1;
  }
}

/** A trace restates clauses of the problem, and may start at its end or use a clause ahead. LRAT does none of that. */
function isTrace(steps: readonly HintedStep[], problem: Source): boolean {
  if (steps.some(({ hints }) => hints.some((hint) => hint < 0))) return false;
  if (steps.length > 1 && steps[0].literals.length === 0) return true;

  const inputs = readDimacs(problem).clauses;
  const defined = new Set<number>();
  let forward = 0;
  for (const { id, hints } of steps) {
    if (hints.some((hint) => hint > inputs && !defined.has(hint))) forward++;
    defined.add(id);
  }
  if (steps.length > DECISIVE_STEPS && 2 * forward > steps.length) return true;

  const unhinted = steps.filter(({ hints }) => hints.length === 0);
  if (unhinted.length === 0) return false;
  const store = new ClauseStore();
  const clauses = loadProblem(store, problem);
  return unhinted.some(({ literals }) => {
    store.stage(Numbers.of(literals.filter(Number.isSafeInteger)));
    return clauses.find() !== 0;
  });
}
