import { Lexer, RecordReader } from "../../../src/logic/tptp/index.js";

/** The records of a text, or of its windows. */
export function readSteps(source, dialect = "tolerant") {
  const reader = new RecordReader(new Lexer(dialect).open(source));
  const steps = [];
  for (let record; (record = reader.next());) steps.push(...[record].flat());
  return steps;
}
