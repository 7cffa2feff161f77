import { chunksOf } from "../../base/bytes.js";
import { Failure } from "../../base/failure.js";
import type { Host } from "../host.js";

function noFiles(path: string): never {
  throw new Failure("error", "a browser has no files to open by path", { file: path, code: "usage" });
}

/** The browser gets this much at a time, which bounds the output that piles up. */
const SLICE_BYTES = 1 << 14;

function gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const source = chunks[Symbol.asyncIterator]();
  let held: Uint8Array = new Uint8Array();
  const slices = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      while (held.length === 0) {
        const next = await source.next();
        if (next.done) {
          controller.close();
          return;
        }
        held = next.value;
      }
      controller.enqueue(held.slice(0, SLICE_BYTES));
      held = held.subarray(SLICE_BYTES);
    },
  });
  return chunksOf(slices.pipeThrough(new DecompressionStream("gzip")));
}

export const webHost: Host = {
  async sha256(bytes) {
    if (!("subtle" in crypto))
      throw new Failure(
        "error",
        "a browser has SHA-256 only in a secure context: serve the page over HTTPS",
        { code: "usage" },
      );
    const digest = await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>);
    return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
  },
  open: noFiles,
  includeFinder: noFiles,
  create: noFiles,
  loadFamily: noFiles,
  gunzip,
};
