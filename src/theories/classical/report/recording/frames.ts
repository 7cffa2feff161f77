import { concatenate } from "../../../../base/bytes.js";
import { WORD_BYTES } from "../../../../fpc/maxc/reader.js";

const HEADER_WORDS = 3;

/** Finds the frames in a certificate that comes in any pieces. The kernel has seen the bytes, and judges them. */
export class FrameSplitter {
  mode: number | undefined;
  private pieces: Uint8Array[] = [];
  private bytes = 0;
  private frameWords: number | undefined;

  /** The frames that this piece completes. */
  *split(piece: Uint8Array): Generator<Int32Array> {
    this.pieces.push(piece);
    this.bytes += piece.length;
    for (let words = this.take(); words; words = this.take()) {
      if (this.mode === undefined) this.mode = words[HEADER_WORDS - 1];
      else if (this.frameWords === undefined) this.frameWords = words[0];
      else {
        this.frameWords = undefined;
        yield words;
      }
    }
  }

  private take(): Int32Array | undefined {
    const count = this.mode === undefined ? HEADER_WORDS : (this.frameWords ?? 1);
    if (count < 0 || this.bytes < count * WORD_BYTES) return undefined;
    const bytes = concatenate(this.pieces);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const words = new Int32Array(count);
    for (let i = 0; i < count; i++) words[i] = view.getInt32(i * WORD_BYTES, true);
    this.pieces = [bytes.subarray(count * WORD_BYTES)];
    this.bytes -= count * WORD_BYTES;
    return words;
  }
}
