// A proof assistant in one page, after Libal's: the clerks run by themselves, and the experts ask a person.
//
//   maxchecker check --timeout 3600 --fpc prover.js problem.p certificate.json
import { Buffer } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import {
  allNegative,
  ANY,
  parseTerm,
  passing,
  printTerm,
  show,
  substitute,
  variablesOf,
} from "maxchecker/fpc";

const [INPUT, PROMPTS] = [0, 2];
const say = (text) => writeSync(PROMPTS, text);

/** Hooks are synchronous, and so is this. The end of the input reads as "back". */
function ask(question) {
  say(`${question}> `);
  const [byte, line] = [Buffer.alloc(1), []];
  while (readByte(byte)) {
    if (byte[0] === 0x0a) return Buffer.from(line).toString().trim();
    line.push(byte[0]);
  }
  return Buffer.from(line).toString().trim() || "back";
}

function readByte(byte) {
  for (;;) {
    try {
      return readSync(INPUT, byte) === 1;
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

/** Asks again whenever the engine comes back for another answer, until the person gives up on this choice. */
function* answers(question) {
  for (let answer = ask(question); answer !== "back"; answer = ask(question)) yield answer;
}

/** Eigenvariables are typed as they are shown. */
function termOf(text, sequent) {
  const term = parseTerm(text);
  const known = new Map(sequent.eigenvariables.map((variable) => [printTerm(variable), variable]));
  for (const name of variablesOf([term]))
    if (!known.has(name)) throw new Error(`${name} is no eigenvariable`);
  return substitute(term, known);
}

const definition = {
  ...passing,
  storeClerk: (_, sequent) => [[sequent.storeSize, null]],
  *decideExpert(_, sequent) {
    const stored = sequent.stored().reverse();
    for (const formula of stored) say(`${formula.position}: ${show(formula, sequent)}\n`);
    for (const answer of answers("decide (a number, auto or back)")) {
      if (answer !== "auto") yield [Number(answer), null];
      else for (const atom of stored) if (atom.formula.kind === "literal") yield [atom, null];
    }
  },
  *someExpert(_, sequent) {
    for (const answer of answers(`witness for ${show(sequent.current, sequent)} (a term, var or back)`)) {
      try {
        yield [answer === "var" ? ANY : termOf(answer, sequent), null];
      } catch (error) {
        say(`${error.message}\n`);
      }
    }
  },
  initExpert: () => [ANY],
};

export default {
  name: "interactive",
  prove(_, proof) {
    proof.conclude([proof.statement(allNegative)], { definition, certificate: null });
  },
};
