import { utf16Encoding } from "../../bytes.js";
import { Failure } from "../../failure.js";
import type { Source } from "../format.js";
import { loadProblem } from "./clauses/content-index.js";
import { ClauseStore } from "./clauses/store.js";
import { readDimacs } from "./dimacs/read.js";
import { Numbers } from "./lists.js";
import type { SatFormat } from "./options.js";
import { ADD, DELETE } from "./scan/letters.js";

export type Syntax = "lrat" | "drat" | "frat" | "tracecheck" | "model";

export interface Dialect {
  readonly syntax: Syntax;
  readonly binary: boolean;
  /** Whether a repeated first literal starts a witness. Undefined leaves that to the reader. */
  readonly witnesses?: boolean;
  /** Binary LRAT from before CaDiCaL 1.9 and lrat-trim 0.2, where a lemma's id is unsigned. */
  readonly unsignedIds?: boolean;
}

/** The start of a proof, without a byte-order mark. */
export interface Head extends Source {
  readonly isWhole: boolean;
}

const NAMED: Record<SatFormat, Omit<Dialect, "binary">> = {
  lrat: { syntax: "lrat", witnesses: false },
  lpr: { syntax: "lrat", witnesses: true },
  lsr: { syntax: "lrat", witnesses: true },
  drat: { syntax: "drat", witnesses: false },
  dpr: { syntax: "drat", witnesses: true },
  dsr: { syntax: "drat", witnesses: true },
  frat: { syntax: "frat" },
  tracecheck: { syntax: "tracecheck" },
  model: { syntax: "model" },
};

/** Fewer steps than this can look like another format by chance. */
const DECISIVE_STEPS = 8;

const FRAT_LETTERS = new TextEncoder().encode("oadfrtlc");
const decoder = new TextDecoder();

/** Tells a proof's format by its content, as far as `format` leaves it open. Undefined asks for a longer head. */
export function detect(head: Head, problem: Source, format?: SatFormat): Dialect | undefined {
  const named = format && NAMED[format];
  const binary = isBinary(head) && named?.syntax !== "model" && named?.syntax !== "tracecheck";
  const syntax = named?.syntax ?? (binary ? binarySyntax(head) : textSyntax(head, problem));
  if (syntax === undefined) return undefined;
  return { ...named, syntax, binary, unsignedIds: binary && syntax === "lrat" && hasOddId(head.bytes) };
}

/** Text holds no zero byte, and every binary step ends in one. But the first step may be longer than the head. */
function isBinary({ name, bytes }: Head): boolean {
  const [first, , third] = bytes;
  // Two binary steps without literals look like two wide characters.
  if (utf16Encoding(bytes) && !(addsOrDeletes(first) && addsOrDeletes(third)))
    throw new Failure("error", "the file is UTF-16 text: save it as ASCII or UTF-8", { file: name, line: 1 });
  if (bytes.includes(0)) return FRAT_LETTERS.includes(first);
  return (
    addsOrDeletes(first) && !/^.[ \t]+-?\d[-\dl \t]*([\r\n]|$)/.test(decoder.decode(bytes.subarray(0, 256)))
  );
}

/** The binary formats differ in which lists start with a letter. The one that fits longest wins. */
function binarySyntax({ bytes, isWhole }: Head): Syntax | undefined {
  const starts = listStarts(bytes);
  const letters = starts.map((start) => bytes[start]);
  const firstLemma = letters.findIndex((letter) => letter !== DELETE);
  if (!isWhole && (firstLemma < 0 || firstLemma === letters.length - 1)) return undefined;
  const reach = (fits: (letter: number) => boolean, listsAfterAdd: number): number => {
    let list = 0;
    while (list < letters.length && fits(letters[list]))
      list += letters[list] === ADD ? 1 + listsAfterAdd : 1;
    return Math.min(list, letters.length);
  };
  const [drat, lrat, frat] = [
    reach(addsOrDeletes, 0),
    reach(addsOrDeletes, 1),
    reach((letter) => FRAT_LETTERS.includes(letter), 0),
  ];
  if (Math.max(lrat, frat) <= drat) return "drat";
  // Damage to a long DRAT file lets another format fit a little further.
  if (drat > DECISIVE_STEPS && Math.max(lrat, frat) < letters.length) return "drat";
  return lrat >= frat ? "lrat" : "frat";
}

function addsOrDeletes(letter: number): boolean {
  return letter === ADD || letter === DELETE;
}

function listStarts(bytes: Uint8Array): number[] {
  const starts = [];
  for (let at = 0; at < bytes.length; at = bytes.indexOf(0, at) + 1 || bytes.length) starts.push(at);
  return starts;
}

/** A signed id that is positive is even. */
function hasOddId(bytes: Uint8Array): boolean {
  const starts = listStarts(bytes);
  for (let list = 0, lemmas = 0; list < starts.length && lemmas < 2; list++) {
    if (bytes[starts[list]] !== ADD) continue;
    if (bytes[starts[list++] + 1] % 2 === 1) return true;
    lemmas++;
  }
  return false;
}

function textSyntax({ bytes, isWhole }: Head, problem: Source): Syntax | undefined {
  const lines = decoder.decode(bytes).split(/[\r\n]/);
  if (!isWhole) lines.pop();
  const steps = lines.map((line) => line.trim()).filter((line) => line !== "" && !line.startsWith("c"));
  if (steps.length === 0) return isWhole ? "drat" : undefined;
  if (/^([sv]\s|SAT|UNSAT|INDET)/.test(steps[0])) return "model";
  if (/^[oaft]\s/.test(steps[0])) return "frat";
  for (const step of steps) {
    if (/^[d%]/.test(step)) return "drat";
    if (/^\d+\s+d/.test(step)) return "lrat";
    if (/^\d+\s+\*/.test(step)) return "tracecheck";
  }
  // A hinted step has two lists, so a 0 stands inside its line.
  const hinted = steps.filter((step) => /\s0\s/.test(step)).length;
  if (hinted === 0 || hinted < steps.filter((step) => /(^|\s)0$/.test(step)).length - hinted) return "drat";
  return isTrace(hintedSteps(steps.join(" ")), problem) ? "tracecheck" : "lrat";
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

/** A trace restates clauses of the problem, and may use a clause before it defines it. LRAT does neither. */
function isTrace(steps: readonly HintedStep[], problem: Source): boolean {
  if (steps.some(({ hints }) => hints.some((hint) => hint < 0))) return false;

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
