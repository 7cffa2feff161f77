import type { Chunk } from "../../../../base/chunk.js";
import { Failure } from "../../../../base/failure.js";
import { MAGIC, VERSION } from "../../../../fpc/maxc/codes.js";
import type { Source } from "../../../../base/front-end.js";
import { Variables } from "../clauses/variables.js";
import { type Header, readDimacs } from "../dimacs/read.js";
import { bytesOf } from "./words.js";

export const MODE = { clausal: 1, model: 2, core: 3 } as const;

const HEADER_WORDS = 3;

/** A header may declare this many variables more than its file has bytes before they are renumbered. */
const UNUSED_VARIABLES = 1 << 16;
const KERNEL_VARIABLES = 2 ** 27;

/** The kernel's numbers for variables: the problem's own where those are dense, and the next free ones for all else. */
export class Numbering {
  /** Variables up to this keep their names. */
  private readonly kept: number;
  private readonly others = new Variables();
  private readonly names: Float64Array;

  constructor(
    private readonly problem: Source,
    header: Header,
  ) {
    const names = new Set<number>();
    const isDense = header.variables < Math.min(problem.bytes.length + UNUSED_VARIABLES, KERNEL_VARIABLES);
    if (!isDense)
      readDimacs(problem, (clause) => clause.view().forEach((literal) => names.add(Math.abs(literal))));
    // An empty list of names would ask the kernel to keep them all.
    if (!isDense && names.size === 0) names.add(1);
    this.kept = isDense ? header.variables : 0;
    this.names = Float64Array.from(names).sort();
    for (const name of this.names) this.others.encode(name);
  }

  /** The highest number so far. */
  get count(): number {
    return this.kept + this.others.count;
  }

  /** The kernel's word for a DIMACS literal. */
  encode(literal: number): number {
    const name = Math.abs(literal);
    return name <= this.kept
      ? 2 * (name | 0) + +(literal < 0)
      : 2 * (this.kept + 1) + this.others.encode(literal);
  }

  /** The DIMACS names of the new variables that follow number `first`, up to `last`. */
  namesAfter(first: number, last: number): string[] {
    return Array.from({ length: last - first }, (_, i) =>
      String(this.others.decode(2 * (first - this.kept + i))),
    );
  }

  /** The certificate's header, the frame of its core if it has one, and its frame of names. */
  opening(mode: number, core?: Int32Array): Chunk {
    const frames = core ? [core, this.names] : [this.names];
    const words = new Int32Array(frames.reduce((size, frame) => size + 1 + frame.length, HEADER_WORDS));
    words.set([MAGIC, VERSION, mode]);
    let at = HEADER_WORDS;
    for (const frame of frames) {
      words[at++] = frame.length;
      words.set(frame, at);
      at += frame.length;
    }
    return {
      bytes: bytesOf(words),
      explain: ({ reason }) =>
        new Failure(
          "undecided",
          `the kernel refused the problem's ${core ? "core or " : ""}variables: ${reason}`,
          {
            file: this.problem.name,
          },
        ),
    };
  }
}
