/** Coq's keywords where only its prelude is loaded, and the names that a statement uses itself. */
const RESERVED = new Set(
  `as at by cofix else end exists exists2 fix for forall fun if in let match return then using where with
  Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type Variable
  Domain False True inhabitant`.split(/\s+/),
);

/** The roots of the libraries that a folder is loaded beside. */
const LIBRARIES = new Set(["Coq", "Corelib", "Stdlib", "Ltac2", "MaxChecker"]);

/** So that an operator such as `'*'` keeps a name that one can read. */
const MARKS: Partial<Record<string, string>> = {
  "*": "star",
  "+": "plus",
  "-": "minus",
  "/": "slash",
  "\\": "backslash",
  "<": "less",
  "=": "equals",
  ">": "greater",
  "@": "at",
  "^": "caret",
  "'": "prime",
};

const LONGEST_STEM = 40;

/**
 * Gives each thing an identifier of its own. That is its spelling where Coq allows it and it is free. Any other has a
 * prime, which no spelling that is kept can hold, so a changed name never passes for another of the problem's.
 */
export class Identifiers {
  /** A sentence for each name that had to change. Its text is the user's. */
  readonly changes: string[] = [];
  private readonly kept = new Set<string>();
  private readonly usesOfStem = new Map<string, number>();

  fresh(spelling: string, description: string): string {
    if (/^[A-Za-z]\w*$/.test(spelling) && !RESERVED.has(spelling) && !this.kept.has(spelling)) {
      this.kept.add(spelling);
      return spelling;
    }
    const stem = stemOf(spelling);
    const uses = (this.usesOfStem.get(stem) ?? 0) + 1;
    this.usesOfStem.set(stem, uses);
    const identifier = `${stem}'${uses > 1 ? uses : ""}`;
    this.changes.push(`${identifier} is ${description}`);
    return identifier;
  }
}

function stemOf(spelling: string): string {
  const unquoted = spelling.replace(/^['"](.*)['"]$/s, "$1").replace(/\\(.)/gs, "$1");
  const unaccented = unquoted.normalize("NFD").replace(/\p{M}/gu, "");
  const words = unaccented.match(/\w+/g) ?? Array.from(unaccented).flatMap((mark) => MARKS[mark] ?? []);
  const stem = words.join("_").slice(0, LONGEST_STEM);
  return /^[A-Za-z]/.test(stem) ? stem : `n${stem}`;
}

/** The name under which Coq loads the files of the folder with this name. */
export function rootOf(folder: string): string {
  const stem = (folder.match(/[A-Za-z0-9]+/g) ?? []).join("_").slice(0, LONGEST_STEM);
  const root = stem.charAt(0).toUpperCase() + stem.slice(1);
  return /^[A-Z]/.test(root) && !RESERVED.has(root) && !LIBRARIES.has(root) ? root : `Replay${root}`;
}
