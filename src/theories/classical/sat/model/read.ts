import type { Chunk } from "../../../../base/chunk.js";
import { Failure } from "../../../../base/failure.js";
import type { Job } from "../../../../base/front-end.js";
import type { Numbering } from "../certificate/numbering.js";
import { bytesOf } from "../certificate/words.js";
import { readDimacs } from "../dimacs/read.js";
import type { Numbers } from "../../../../base/lists.js";
import { isMessage, SATISFIABLE } from "../log.js";
import { showClause } from "../messages.js";
import { code, NO_LETTER, unknownStep } from "../scan/letters.js";
import type { TextScanner } from "../scan/text.js";

const VALUES = code("v");
/** This many literals tell a model from a lemma, and fit in the start of a line that a scanner shows. */
const MODEL_START = 32;

/**
 * Reads satisfying assignments: `v` lines or bare literals, up to a 0, the next answer or the end of the file. A step
 * is one token. The kernel takes one model, so each is checked here as it ends, and the last is passed on.
 */
export class ModelReader {
  /** How many have been found to satisfy the problem. */
  models = 0;
  /** The certificate's frame: its length, then a value for each of the problem's variables. */
  private readonly frame: Int32Array;
  /** The line on which the model that is being read starts, or 0 between models. */
  private firstLine = 0;
  private lastLine = 0;
  private isAnnounced = true;
  private hasValueLines = false;
  private contradiction: Failure | undefined;

  constructor(
    private readonly scanner: TextScanner,
    private readonly numbering: Numbering,
    private readonly job: Job<unknown>,
  ) {
    this.frame = new Int32Array(1 + numbering.count);
    this.frame[0] = numbering.count;
    scanner.onMessage = (line) => {
      if (!SATISFIABLE.test(line)) return;
      this.endModel(false);
      this.isAnnounced = true;
    };
  }

  readonly step = (): void => {
    const { scanner } = this;
    const letter = scanner.letter();
    if (letter === VALUES) this.hasValueLines = true;
    else if (scanner.position !== this.lastLine && this.isLateStep(letter)) scanner.skipComment();
    else if (letter !== NO_LETTER) throw unknownStep(scanner, "model's", letter);
    else if (scanner.position !== this.lastLine && this.isLog(scanner.lineAhead())) scanner.skipComment();
    else this.take(scanner.signed());
    this.lastLine = scanner.position;
  };

  /** Ends the last model. */
  finish(): void {
    this.endModel(false);
    if (this.models === 0 && this.hasValueLines) this.take(0);
    if (this.models === 0) throw this.scanner.error("the answer has no model: it is missing or cut off");
  }

  /** The last model that was read. `fault` is what was found wrong with it. */
  certificate(fault?: Failure): Chunk {
    const file = this.job.proof.name;
    return {
      bytes: bytesOf(this.frame),
      explain: ({ reason }) =>
        fault ?? new Failure("undecided", `the kernel refused the model: ${reason}`, { file }),
    };
  }

  /** A line that starts with a number can be a message, or a lone number such as an exit code. */
  private isLog(line: string): boolean {
    const awaitsLiterals = !this.hasValueLines && (this.isAnnounced || this.firstLine > 0);
    return isMessage(line) || (!awaitsLiterals && /^[1-9][\d.]*$/.test(line));
  }

  /**
   * A solver that prints both its proof and its model may flush the proof last. After a model in `v` lines, a line
   * without a `v` belongs to that proof, unless an answer announces it or it starts to give each variable a value.
   */
  private isLateStep(letter: number): boolean {
    if (!this.hasValueLines || this.firstLine > 0 || this.isAnnounced) return false;
    if (letter !== NO_LETTER) return true;
    const variables = this.scanner
      .lineAhead()
      .split(/\s+/, MODEL_START)
      .map((token) => Math.abs(Number(token)));
    const end = variables.indexOf(0);
    if (end >= 0 && end < this.numbering.count) return true;
    return !(end < 0 ? variables : variables.slice(0, end)).every((variable, i) => variable === i + 1);
  }

  private take(literal: number): void {
    const { scanner, frame } = this;
    if (this.firstLine === 0) {
      if (literal === 0 && !this.isAnnounced) return;
      this.firstLine = scanner.position;
      this.isAnnounced = false;
      frame.fill(0, 1);
    }
    if (literal === 0) this.endModel(true);
    else this.assign(literal);
  }

  private assign(literal: number): void {
    const { scanner, frame } = this;
    const variable = this.numbering.encode(literal) >> 1;
    if (variable >= frame.length) return;
    if (frame[variable] === -Math.sign(literal)) {
      const reason = `the model makes variable ${Math.abs(literal)} both true and false`;
      this.contradiction ??= new Failure("rejected", reason, scanner.locate(scanner.position));
    } else frame[variable] = Math.sign(literal);
  }

  /** Z3 writes no closing 0. A model without one may also be cut off, even inside a number. */
  private endModel(isClosed: boolean): void {
    if (this.firstLine === 0) return;
    const fault = this.contradiction ?? this.unsatisfiedClause(isClosed);
    if (fault) throw !isClosed && this.scanner.endsInLine ? this.cutOff() : fault;
    this.models++;
    this.firstLine = 0;
  }

  private unsatisfiedClause(isClosed: boolean): Failure | undefined {
    let fault: Failure | undefined;
    let number = 0;
    readDimacs(this.job.problem, (clause) => {
      this.job.budget.tick();
      number++;
      if (fault?.verdict === "rejected" || this.satisfies(clause)) return;
      const literals = [...clause.view()];
      if (!isClosed && literals.some((literal) => this.valueOf(literal) === 0)) fault ??= this.cutOff();
      else {
        const reason = `the model does not satisfy clause ${number}, ${showClause(literals)}`;
        const line = this.models > 0 ? this.firstLine : undefined;
        fault = new Failure("rejected", reason, { file: this.job.proof.name, line, step: String(number) });
      }
    });
    return fault;
  }

  /** A solver may leave out a variable that a clause has in both signs. It gets a value here. */
  private satisfies(clause: Numbers): boolean {
    for (let i = 0; i < clause.length; i++) if (this.valueOf(clause.values[i]) > 0) return true;
    const literals = new Set(clause.view());
    const free = clause.view().find((literal) => literals.has(-literal));
    if (free !== undefined) this.frame[this.numbering.encode(free) >> 1] = 1;
    return free !== undefined;
  }

  private valueOf(literal: number): number {
    const value = this.frame[this.numbering.encode(literal) >> 1];
    return literal < 0 ? -value : value;
  }

  private cutOff(): Failure {
    return this.scanner.error("the model does not end in 0, and leaves a clause open: it is cut off");
  }
}
