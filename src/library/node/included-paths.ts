const code = (character: string): number => character.charCodeAt(0);
const [PERCENT, SLASH, STAR, BRACKET] = ["%", "/", "*", "("].map(code);
const SPACE = 32;
const PATH = /^'((?:[^'\\]|\\.)*)'|^\w+/s;
/** No file system takes a longer one, even with every character escaped. */
const LONGEST_PATH = 1 << 16;

/** Every path that a TPTP text includes, and perhaps some that only its comments do. */
export function includedPaths(text: Buffer): Set<string> {
  const paths = new Set<string>();
  for (let at = 0; (at = text.indexOf("include", at)) >= 0;) {
    const bracket = afterLayout(text, (at += "include".length));
    if (text[bracket] !== BRACKET) continue;
    const start = afterLayout(text, bracket + 1);
    const line = text.subarray(start, start + LONGEST_PATH);
    const [word, quoted] = PATH.exec(line.toString("utf8", 0, line.indexOf("\n") + 1 || undefined)) ?? [];
    if (word !== undefined) paths.add(word.startsWith("'") ? quoted.replace(/\\(.)/gs, "$1") : word);
  }
  return paths;
}

function afterLayout(text: Buffer, from: number): number {
  const after = (mark: string, at: number): number =>
    (text.indexOf(mark, at) + 1 || text.length) + mark.length - 1;
  for (let at = from; ;)
    if (text[at] <= SPACE) at++;
    else if (text[at] === PERCENT) at = after("\n", at);
    else if (text[at] === SLASH && text[at + 1] === STAR) at = after("*/", at + 2);
    else return at;
}
