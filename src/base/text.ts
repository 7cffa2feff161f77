import { concatenate } from "./bytes.js";
import { Failure } from "./failure.js";

/** A JavaScript string ends at 512 MiB, so a long text is decoded this many bytes at a time. */
const WINDOW = 1 << 20;
/** The most characters that are put into one string. */
export const MAX_STRING = 500 << 20;

const decoder = new TextDecoder();

/** Reads UTF-8 without its byte-order mark. Other bytes, as in a Latin-1 comment, become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** A text of any length in pieces, read as by `decodeText`. A piece may end anywhere. */
export function* windowsOf(bytes: Uint8Array): Generator<string, undefined> {
  const windows = new WindowDecoder();
  yield* windows.decode(bytes);
  yield windows.end();
}

/** Visits each line of a text that arrives in chunks, without its LF, CRLF or CR. Lines count from 1. */
export async function forEachLine(
  { name, chunks }: { readonly name: string; readonly chunks: AsyncIterable<Uint8Array> },
  visit: (text: string, line: number) => void,
): Promise<void> {
  let line = 1;
  let unfinished = "";
  let afterReturn = false;

  function split(window: string): void {
    if (window === "") return;
    const text = window.includes("\r") ? window.replace(/\r\n?/g, "\n") : window;
    let start = afterReturn && window.startsWith("\n") ? 1 : 0;
    afterReturn = window.endsWith("\r");
    for (let end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
      visit(unfinished + text.slice(start, end), line++);
      unfinished = "";
    }
    unfinished += text.slice(start);
    if (unfinished.length > MAX_STRING)
      throw new Failure("undecided", "a line is longer than 500 MiB", { file: name, line });
  }

  const windows = new WindowDecoder();
  for await (const chunk of chunks) for (const window of windows.decode(chunk)) split(window);
  split(windows.end());
  if (unfinished !== "") visit(unfinished, line);
}

/** Cuts between characters by itself, since a `TextDecoder` that streams is several times slower. */
class WindowDecoder {
  private static readonly keepingMarks = new TextDecoder("utf-8", { ignoreBOM: true });
  private decoder = decoder;
  /** What may be the start of a character that the next chunk ends. */
  private held = new Uint8Array();

  *decode(chunk: Uint8Array): Generator<string> {
    for (let start = 0; start < chunk.length; start += WINDOW) {
      const window = chunk.subarray(start, start + WINDOW);
      const bytes = this.held.length > 0 ? concatenate([this.held, window]) : window;
      const lastLead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
      const cut = lastLead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lastLead;
      this.held = Uint8Array.from(bytes.subarray(cut));
      if (cut === 0) continue;
      yield this.decoder.decode(bytes.subarray(0, cut));
      this.decoder = WindowDecoder.keepingMarks;
    }
  }

  end(): string {
    return this.decoder.decode(this.held);
  }
}
