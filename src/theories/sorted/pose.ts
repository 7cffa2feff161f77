// A solver's copy of a script ends at the first check. It has no options, queries or scopes, which solvers disagree on.
import { Budget } from "../../base/budget.js";
import type { Source } from "../../base/front-end.js";
import { type List, type Sexp, SexpReader, shownAtom } from "../../logic/sexp.js";
import type { Posing } from "../shared/checker.js";

const LEFT_OUT = /^(get-|set-info$|set-option$|echo$)/;
const CHARACTERS_AT_ONCE = 1 << 16;

export function pose({ name, bytes }: Source, { key, write }: Posing): void {
  const commands = new SexpReader(name, new Budget()).read(bytes) as List[];
  for (const command of inForceAtFirstCheck(commands)) print(command, write);
  write("(check-sat)\n");
  // z3 has no flag that prints them. It complains of the one that does not fit its answer, and goes on.
  if (key === "z3") write("(get-proof)\n(get-model)\n");
}

/** The kernel has read these commands, so they are well formed. */
function inForceAtFirstCheck(commands: readonly List[]): Sexp[] {
  let logic: List[] = [];
  let kept: Sexp[] = [];
  let scopeStarts: number[] = [];
  for (const command of commands) {
    const [word, argument = "1"] = command as Sexp[] as [string, Sexp?];
    if (word.startsWith("check-sat")) {
      if (typeof argument !== "string")
        for (const assumed of argument) kept.push(["assert", assumed] as List);
      break;
    }
    if (word === "set-logic") logic = [command];
    else if (word === "push") scopeStarts.push(...Array<number>(Number(argument)).fill(kept.length));
    else if (word === "pop")
      kept.length = scopeStarts.splice(scopeStarts.length - Number(argument)).at(0) ?? kept.length;
    else if (word.startsWith("reset")) [kept, scopeStarts] = [[], []];
    else if (!LEFT_OUT.test(word)) kept.push(command);
  }
  return [...logic, ...kept];
}

function print(command: Sexp, write: (text: string) => void): void {
  let text = "";
  for (const stack = [command]; stack.length > 0;) {
    const next = stack.pop() as Sexp;
    if (typeof next === "string") text += `${shownAtom(next)} `;
    else {
      text += "(";
      stack.push(")");
      for (const part of next.toReversed()) stack.push(part);
    }
    if (text.length < CHARACTERS_AT_ONCE) continue;
    write(text);
    text = "";
  }
  write(`${text}\n`);
}
