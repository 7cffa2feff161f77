// Generators of TPTP text, well formed and nearly so.
import fc from "fast-check";

const variable = fc.constantFrom("X", "Y", "Z_1");
const functor = fc.constantFrom(
  "a",
  "f",
  "p",
  "aB_9",
  "fof",
  "'p'",
  "'X'",
  "'1'",
  "'a b'",
  "'it\\'s'",
  "'é'",
  "'%'",
);
const literal = fc.constantFrom("1", "-2", "+3/4", "5.0e-6", "7E8", '"a"', '"\\""');
const label = fc.constantFrom("a", "'a'", "b", "'B c'", "1");
const gap = fc.constantFrom("", "", " ", " ", "\t", "\r\n", " % é'\n", "/***/", "/*/ ) */");

type Tokens = string[];

const separated = (items: Tokens[], separator: string): Tokens =>
  items.flatMap((item, i) => (i === 0 ? item : [separator, ...item]));
const some = <T>(item: fc.Arbitrary<T>, maxLength = 3, minLength = 1): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength, maxLength });

const { formula } = fc.letrec<Record<"term" | "application" | "unit" | "formula", Tokens>>((tie) => ({
  application: fc
    .tuple(functor, some(tie("term")))
    .map(([f, args]) => [f, "(", ...separated(args, ","), ")"]),
  term: fc.oneof({ maxDepth: 2 }, some(fc.oneof(variable, functor, literal), 1), tie("application")),
  unit: fc.oneof(
    { maxDepth: 3 },
    some(fc.oneof(functor, fc.constantFrom("$true", "$false")), 1),
    tie("application"),
    fc.tuple(tie("term"), fc.constantFrom("=", "!="), tie("term")).map((parts) => parts.flat()),
    tie("unit").map((a) => ["~", ...a]),
    tie("formula").map((a) => ["(", ...a, ")"]),
    fc
      .tuple(fc.constantFrom("!", "?"), some(some(variable, 1)), tie("unit"))
      .map(([quantifier, names, a]) => [quantifier, "[", ...separated(names, ","), "]", ":", ...a]),
  ),
  formula: fc.oneof(
    fc.tuple(some(tie("unit"), 7), fc.constantFrom("&", "|")).map((chain) => separated(...chain)),
    fc
      .tuple(tie("unit"), fc.constantFrom("=>", "<=", "<=>", "<~>", "~|", "~&"), tie("unit"))
      .map((parts) => parts.flat()),
  ),
}));

const entry = fc
  .tuple(
    fc.boolean(),
    label,
    fc.constantFrom("axiom", "conjecture", "hypothesis", "negated_conjecture", "definition"),
    fc.constantFrom([], [], ["-", "general"], ["-1"], ["-", "[", "a", ",", "f", "(", "b", ")", "]"]),
    formula,
    fc.constantFrom(
      [],
      [",", "file", "(", "'a.p'", ",", "x", ")", ",", "[", "$fot", "(", "X", ")", "]"],
      [",", "[", "$thf", "(", "^", "[", "X", "]", ":", "f", "@", "X", ")", "]"],
    ),
  )
  .map(([isClause, name, role, subrole, a, annotations]) => {
    const body = isClause ? a : ["!", "[", "X", ",", "Y", ",", "Z_1", "]", ":", "(", ...a, ")"];
    return [
      isClause ? "cnf" : "fof",
      "(",
      name,
      ",",
      role,
      ...subrole,
      ",",
      ...body,
      ...annotations,
      ")",
      ".",
    ];
  });

const selection = fc.oneof(
  fc.constantFrom([], [",", "*"]),
  some(some(label, 1), 2, 0).map((names) => [",", "[", ...separated(names, ","), "]"]),
);

const include = fc
  .tuple(fc.constantFrom("'base.ax'", "'nested.ax'"), selection)
  .map(([path, picked]) => ["include", "(", path, ...picked, ")", "."]);

const remark = fc.constant(["# fof(x, axiom, x).\n"]);

/** The files that the generated problems include. */
export const INCLUDES: Readonly<Record<string, string>> = {
  "base.ax":
    "\uFEFFfof(a, axiom, one). cnf('B c', axiom, two(X)). fof(1, conjecture, three). fof(a, axiom, four).",
  "nested.ax": "fof(b, lemma, five). include('base.ax', [1, 'B c', a]).",
};

const problemTokens = fc
  .tuple(entry, fc.array(fc.oneof(entry, include, remark), { maxLength: 3 }))
  .map(([first, others]) => [first, ...others].flat());

const spaced = (tokens: fc.Arbitrary<Tokens>): fc.Arbitrary<string> =>
  fc
    .tuple(tokens, some(gap, 7))
    .map(([all, gaps]) => all.map((token, i) => token + gaps[i % gaps.length]).join(""));

export const problemText = spaced(problemTokens);

const STRAYS = [..."()[],.:&|~!?='\"\\%#/*$_-+<>@e0X\n\r\0é", "", "", "question", "tff", "$less", "/*", "=>"];

function edit<T>(items: readonly T[], [at, removed, stray]: [number, number, T]): T[] {
  return items.toSpliced(at % items.length, removed, stray);
}

const change = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...STRAYS));

/** A problem with a few tokens or characters replaced. */
export const mutatedText = fc.oneof(
  spaced(fc.tuple(problemTokens, change).map(([tokens, how]) => edit(tokens, how))),
  fc.tuple(problemText, change).map(([text, how]) => edit([...text], how).join("")),
);
