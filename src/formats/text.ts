const decoder = new TextDecoder();

/** Reads UTF-8 without its byte-order mark. Other bytes, as in a Latin-1 comment, become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** All of a text that arrives in chunks, read as by `decodeText`. */
export async function readText(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const streaming = new TextDecoder();
  let text = "";
  for await (const chunk of chunks) text += streaming.decode(chunk, { stream: true });
  return text + streaming.decode();
}
