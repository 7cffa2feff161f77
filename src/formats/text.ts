const decoder = new TextDecoder();

/** Reads UTF-8 without its byte-order mark. Other bytes, as in a Latin-1 comment, become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
