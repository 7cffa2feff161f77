export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Node's own search goes through a long array eight times as fast as `includes`. */
export function hasByte(bytes: Uint8Array, byte: number): boolean {
  if (typeof Buffer === "undefined") return bytes.includes(byte);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(byte);
}

/** The name of the UTF-16 encoding that a text starts in, with a byte-order mark or with two ASCII characters. */
export function utf16Encoding([a, b, c, d]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

/** Not every browser's streams are iterable. */
export async function* chunksOf<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
