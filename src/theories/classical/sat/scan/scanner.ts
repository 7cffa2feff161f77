import { Failure, type Place } from "../../../../base/failure.js";
import { grown, type Numbers } from "../../../../base/lists.js";
import { asCharacters, indexOfModel, modelAfterProof, TELLING_BYTES } from "../log.js";

/** Thrown where the bytes run out inside a step. The step is read again once more have come. */
export const STARVED = new Error("the step is incomplete");

/** Turns a line number or byte offset into a place in the file. */
export type Locate = (position: number) => Place;

/** Where in a solver's output the scanner's bytes start. */
export interface Origin {
  readonly line: number;
  readonly offset: number;
}

/**
 * Reads steps from bytes that come in pieces. A step's reader must change nothing before it has read the whole
 * step. The bytes in hand are followed by a zero, so that the inner loops need not test for their end.
 */
export abstract class Scanner {
  protected bytes: Uint8Array = new Uint8Array(1);
  protected at = 0;
  protected end = 0;
  /** The offset of `bytes` in the file. */
  protected base = 0;
  protected stepStart = 0;
  private awaited = 0;
  private stopped = false;

  /** The first line between two steps that was skipped, though it is no message that solvers are known to print. */
  doubtfulLine: number | undefined;

  /** With an origin, the bytes are a solver's output, which may hold messages. Without, they are a problem. */
  constructor(
    protected readonly file: string,
    protected readonly origin?: Origin,
  ) {}

  protected abstract readonly isBinary: boolean;

  /** The line or byte offset of the current step. */
  abstract get position(): number;
  abstract readonly locate: Locate;

  /** Takes the letter that comes next, as a character code. In text, it gives 0 where a number comes next. */
  abstract letter(): number;
  abstract signed(): number;
  abstract unsigned(): number;
  /** Replaces the list by the signed numbers before the next 0. */
  abstract list(into: Numbers): void;
  abstract skipComment(): void;

  /** Moves to the next step's first byte, and tells whether there is one. */
  protected abstract startStep(): boolean;
  /** What is added to the file's end so that its last token is whole. */
  protected abstract readonly terminator: Uint8Array;

  /** Calls `step` for each step that this piece completes. */
  feed(piece: Uint8Array, step: () => void): void {
    if (this.stopped && !this.origin) return;
    this.append(piece);
    if (this.end >= this.awaited) this.readSteps(step);
  }

  finish(step: () => void): void {
    if (this.stopped && !this.origin) return;
    this.append(this.terminator);
    if (!this.readSteps(step)) throw this.error("the file ends in the middle of a step: it is cut off");
  }

  /** Ignores the rest of the file, unless a model stands there. */
  stop(): void {
    this.stopped = true;
  }

  /** A fault in the current step. */
  error(reason: string): Failure {
    return new Failure("error", reason, this.locate(this.position));
  }

  protected rewind(): void {
    this.at = this.stepStart;
  }

  protected tooLarge(): Failure {
    return new Failure(
      "undecided",
      "numbers of 2^53 and above are not supported",
      this.locate(this.position),
    );
  }

  private refuseModel(): void {
    // The mark keeps bytes from the middle of a line from passing for its start.
    const text = (this.isBinary ? "" : "#") + asCharacters(this.bytes.subarray(this.at, this.end));
    if (indexOfModel(text, this.isBinary) >= 0) throw modelAfterProof({ file: this.file });
    this.at = Math.max(this.at, this.end - TELLING_BYTES);
  }

  private append(piece: Uint8Array): void {
    this.bytes.copyWithin(0, this.at, this.end);
    this.base += this.at;
    this.end -= this.at;
    this.at = 0;
    if (this.end + piece.length >= this.bytes.length)
      this.bytes = grown(this.bytes, this.end + piece.length + 1);
    this.bytes.set(piece, this.end);
    this.end += piece.length;
    this.bytes[this.end] = 0;
  }

  /** Tells whether the bytes ended between steps. */
  private readSteps(step: () => void): boolean {
    try {
      while (!this.stopped && this.startStep()) step();
      if (this.stopped && this.origin) this.refuseModel();
      this.awaited = 0;
      return true;
    } catch (error) {
      if (error !== STARVED) throw error;
      this.rewind();
      // Waiting for twice as much keeps a very long step from being read a quadratic number of times.
      this.awaited = 2 * (this.end - this.at);
      return false;
    }
  }
}
