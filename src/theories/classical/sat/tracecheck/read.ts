import type { Source } from "../../../../base/front-end.js";
import { type ContentIndex, loadProblem } from "../clauses/content-index.js";
import { IdMap } from "../clauses/id-table.js";
import { ClauseStore } from "../clauses/store.js";
import { Ints, Numbers } from "../../../../base/lists.js";
import { notInProblem, placeOf } from "../messages.js";
import { code, NO_LETTER, unknownStep } from "../scan/letters.js";
import type { Scanner } from "../scan/scanner.js";

const STAR = code("*");

/** A TraceCheck file in memory. Its entries are numbered from 1 as they come, which need not be their logical order. */
export class Trace {
  readonly store = new ClauseStore();
  readonly inputs: number;
  /** From the trace's ids to entries. */
  readonly entries = new IdMap();
  /** By entry: the id of its clause in the store, or 0 while a `*` has not been worked out. */
  readonly clauses = new Ints();
  readonly names = new Numbers();
  readonly lines = new Numbers();
  private readonly antecedents = new Numbers();
  private readonly antecedentEnds = new Ints();
  private readonly problemClauses: ContentIndex;
  private readonly literals = new Numbers();
  private readonly listed = new Numbers();

  constructor(
    problem: Source,
    readonly scanner: Scanner,
  ) {
    this.problemClauses = loadProblem(this.store, problem);
    this.inputs = this.store.count;
    this.enter(0, 0);
  }

  readonly step = (): void => {
    const { scanner, store, literals, listed } = this;
    const first = scanner.letter();
    if (first !== NO_LETTER) throw unknownStep(scanner, "TraceCheck", first);
    const name = scanner.unsigned();
    const letter = scanner.letter();
    if (letter === NO_LETTER) scanner.list(literals);
    else if (letter !== STAR) throw scanner.error('expected "*" or a literal after the id');
    scanner.list(listed);
    if (this.entries.get(name) !== 0) throw scanner.error(`the id ${name} is defined twice`);
    if (letter === STAR && listed.length === 0) throw scanner.error('a clause written "*" needs antecedents');

    let clause = 0;
    if (letter !== STAR) {
      store.stage(literals);
      clause = listed.length > 0 ? store.add(scanner.position, name) : this.problemClauses.find();
      if (clause === 0) throw notInProblem(literals, placeOf(scanner.locate, scanner.position, name));
    }
    this.entries.set(name, this.clauses.length);
    for (let i = 0; i < listed.length; i++) this.antecedents.push(listed.values[i]);
    this.enter(name, clause);
  };

  /** Their ids in the trace. */
  antecedentsOf(entry: number): Float64Array {
    const ends = this.antecedentEnds.values;
    return this.antecedents.values.subarray(ends[entry - 1], ends[entry]);
  }

  private enter(name: number, clause: number): void {
    this.clauses.push(clause);
    this.names.push(name);
    this.lines.push(this.scanner.position);
    this.antecedentEnds.push(this.antecedents.length);
  }
}
