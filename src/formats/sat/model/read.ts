import type { Chunk } from "../../../chunk.js";
import { Failure } from "../../../failure.js";
import type { Source } from "../../format.js";
import type { Numbering } from "../certificate/numbering.js";
import { bytesOf } from "../certificate/words.js";
import { readDimacs } from "../dimacs/read.js";
import { showClause } from "../messages.js";
import { code, NO_LETTER, unknownStep } from "../scan/letters.js";
import type { TextScanner } from "../scan/text.js";

const VALUES = code("v");

/** Reads a satisfying assignment, in the competitions' style or MiniSat's. A step is one token. */
export class ModelReader {
  /** The certificate's frame: its length, then a value for each of the problem's variables. */
  private readonly frame: Int32Array;
  private isClosed = false;

  constructor(
    private readonly scanner: TextScanner,
    private readonly numbering: Numbering,
  ) {
    this.frame = new Int32Array(1 + numbering.count);
    this.frame[0] = numbering.count;
  }

  readonly step = (): void => {
    const { scanner } = this;
    const letter = scanner.letter();
    if (letter === NO_LETTER) this.assign(scanner.signed());
    else if (letter !== VALUES) {
      const line = String.fromCharCode(letter) + scanner.restOfLine();
      if (/^(s\s*SATISFIABLE|SAT|SATISFIABLE)$/.test(line)) return;
      if (/^(s|UNSAT|INDET)/.test(line))
        throw scanner.error("this is a solver's answer, and holds neither a proof nor a model");
      throw unknownStep(scanner, "model's", letter);
    }
  };

  certificate(problem: Source): Chunk {
    const { file } = this.scanner.locate(0);
    if (!this.isClosed) throw this.scanner.error("the model does not end in 0: it is missing or cut off");
    return {
      bytes: bytesOf(this.frame),
      explain({ reason, detail }) {
        let shown: string | undefined;
        let number = 0;
        readDimacs(problem, (literals) => {
          if (++number === detail) shown = showClause([...literals.view()]);
        });
        if (shown === undefined) return new Failure("rejected", reason, { file });
        return new Failure("rejected", `the model does not satisfy clause ${detail}, ${shown}`, {
          file,
          step: String(detail),
        });
      },
    };
  }

  private assign(literal: number): void {
    const { scanner, frame } = this;
    if (literal === 0) {
      this.isClosed = true;
      scanner.stop();
      return;
    }
    const variable = this.numbering.encode(literal) >> 1;
    if (variable >= frame.length) return;
    if (frame[variable] === -Math.sign(literal)) {
      throw new Failure(
        "rejected",
        `the model makes variable ${Math.abs(literal)} both true and false`,
        scanner.locate(scanner.position),
      );
    }
    frame[variable] = Math.sign(literal);
  }
}
