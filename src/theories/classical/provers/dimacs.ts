import type { Source } from "../../../base/front-end.js";
import { readDimacs } from "../sat/dimacs/read.js";

const PIECE_LENGTH = 1 << 16;

/** The same clauses in the same order, one to a line. Solvers differ on all else, and CaDiCaL obeys comments. */
export function writeDimacs(problem: Source, write: (text: string) => void): void {
  const { variables, clauses } = readDimacs(problem);
  let text = `p cnf ${variables} ${clauses}\n`;
  readDimacs(problem, ({ values, length }) => {
    for (let i = 0; i < length; i++) text += `${values[i]} `;
    text += "0\n";
    if (text.length < PIECE_LENGTH) return;
    write(text);
    text = "";
  });
  write(text);
}
