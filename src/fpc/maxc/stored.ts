// The frames of a whole certificate that a kernel has accepted.
import { MAGIC, VERSION } from "./codes.js";
import { WORD_BYTES } from "./reader.js";
import { Words } from "./words.js";

const HEADER_WORDS = 3;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function modeOf(maximal: Uint8Array): number {
  return viewOf(maximal).getInt32((HEADER_WORDS - 1) * WORD_BYTES, true);
}

/** Stop at the concluding step: the kernel has not looked at what follows it. */
export function* framesOf(maximal: Uint8Array): Generator<Int32Array> {
  const view = viewOf(maximal);
  for (let at = HEADER_WORDS * WORD_BYTES; at < maximal.length;) {
    const frame = new Int32Array(view.getInt32(at, true));
    at += WORD_BYTES;
    for (let i = 0; i < frame.length; i++, at += WORD_BYTES) frame[i] = view.getInt32(at, true);
    yield frame;
  }
}

export function certificateOf(
  mode: number,
  frames: Iterable<Iterable<number> & ArrayLike<number>>,
): Uint8Array {
  const words = new Words();
  for (const word of [MAGIC, VERSION, mode]) words.push(word);
  for (const frame of frames) {
    words.push(frame.length);
    for (const word of frame) words.push(word);
  }
  return words.toBytes();
}
