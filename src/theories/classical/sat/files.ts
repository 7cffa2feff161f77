// The text of a trimmed proof and of a core.
import type { Source } from "../../../base/front-end.js";
import { IdMap } from "./clauses/id-table.js";
import { readDimacs } from "./dimacs/read.js";
import type { Lemma, ProofSink } from "./hinted.js";
import type { Sink } from "./options.js";
import type { Trimmer } from "./trim.js";

const PIECE_CHARACTERS = 1 << 16;
const NUMBERS_ON_A_LINE = 12;

export function writeLrat(trimmer: Trimmer, inputs: number, sink: Sink): Promise<void> {
  function* lines(): Generator<string> {
    const printer = new LratPrinter(trimmer.core, inputs);
    for (const steps = trimmer.writeTo(printer); !steps.next().done;) yield* printer.lines.splice(0);
    yield* printer.lines;
  }
  return writeLines(lines(), sink);
}

/** `core` has the numbers of clauses, in order. */
export function writeCore(problem: Source, core: Int32Array, sink: Sink): Promise<void> {
  const clauses: string[] = [];
  let number = 0;
  const { variables } = readDimacs(problem, ({ values, length }) => {
    if (++number !== core[clauses.length]) return;
    let line = "";
    for (let i = 0; i < length; i++) line += `${values[i]} `;
    clauses.push(`${line}0`);
  });
  function* lines(): Generator<string> {
    yield "c These are the problem's clauses with the following numbers, counted from 1:";
    for (let at = 0; at < core.length; at += NUMBERS_ON_A_LINE)
      yield `c ${core.subarray(at, at + NUMBERS_ON_A_LINE).join(" ")}`;
    yield `p cnf ${variables} ${core.length}`;
    yield* clauses;
  }
  return writeLines(lines(), sink);
}

/** Prints steps as text LSR, of which LRAT and LPR are special cases. It numbers the lemmas on from the problem's clauses. */
class LratPrinter implements ProofSink {
  readonly lines: string[] = [];
  private readonly ids = new IdMap();
  private deleted: number[] = [];
  private last: number;

  constructor(core: Int32Array, inputs: number) {
    this.last = inputs;
    for (const id of core) this.ids.set(id, id);
    for (let id = 1; id <= inputs; id++) if (this.ids.get(id) === 0) this.deleted.push(id);
  }

  add({ id, literals, witness, substitution, hints }: Lemma): void {
    if (this.deleted.length > 0) this.lines.push(`${this.last} d ${this.deleted.join(" ")} 0`);
    const separator = substitution.length > 0 ? [literals.values[0]] : [];
    const clause = [...literals.view(), ...witness.view(), ...separator, ...substitution.view()];
    this.lines.push([++this.last, ...clause, 0, ...this.renumbered(hints.view()), 0].join(" "));
    this.deleted = [];
    // A clause whose id is taken must go too, or it would be a candidate of later RAT steps.
    this.delete(id);
    this.ids.set(id, this.last);
  }

  delete(id: number): boolean {
    const printed = this.ids.delete(id);
    if (printed !== 0) this.deleted.push(printed);
    return printed !== 0;
  }

  /**
   * The kernel never gets to an absent clause in a proof that it accepts, and ignores the group of one. Some checkers
   * want the groups in the order of their ids.
   */
  private renumbered(hints: Float64Array): number[] {
    const leading: number[] = [];
    const groups: number[][] = [];
    for (const hint of hints) {
      const id = this.ids.get(Math.abs(hint));
      if (hint < 0) groups.push([-id]);
      else if (id !== 0) (groups.at(-1) ?? leading).push(id);
    }
    const live = groups.filter(([candidate]) => candidate !== 0);
    return leading.concat(live.sort((a, b) => b[0] - a[0]).flat());
  }
}

async function writeLines(lines: Iterable<string>, sink: Sink): Promise<void> {
  const encoder = new TextEncoder();
  let piece = "";
  for (const line of lines) {
    piece += line + "\n";
    if (piece.length < PIECE_CHARACTERS) continue;
    await sink(encoder.encode(piece));
    piece = "";
  }
  await sink(encoder.encode(piece));
}
