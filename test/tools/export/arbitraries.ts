import fc from "fast-check";

/** Words that mean something to Coq, to its prelude, or to the files of an export. */
export const COQ_WORDS =
  `as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return struct then
  using where with ltac lazymatch multimatch eq not and or iff ex nat bool true nil list statement proved accepted
  problem certificate included functions predicates variables inhabitant equivalent same
  Axiom CoFixpoint Definition Domain Eval False Fixpoint Hypothesis I IF Inline Lemma None O Parameter Proof Prop Qed
  S SProp Set Some Theorem True Type Variable`.split(/\s+/);

const PIECES = [..."ab_A1 '\"\\*().$#`%\t\r\0é∀\u202e😀", "(*", "*)", "$(shell x)", "fun", "\\n"];

const quoted = (quote: string) => (text: string) =>
  quote + text.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;

const text = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 5 });

/** Spellings that TPTP allows for a predicate or function. */
export const functor = fc.oneof(
  fc.constantFrom("a", "b", "a_b", ...COQ_WORDS.filter((word) => /^[a-z]/.test(word))),
  fc.oneof(text, fc.constantFrom(...COQ_WORDS)).map(quoted("'")),
);

export const constant = fc.oneof(
  functor,
  text.map(quoted('"')),
  fc.constantFrom("1", "-1", "+1", "1.0", "1/2", "1e0"),
);

export const variable = fc.constantFrom("X", "Y", "A", ...COQ_WORDS.filter((word) => /^[A-Z]/.test(word)));

const { formula } = fc.letrec((tie) => {
  const applied = fc
    .tuple(functor, fc.array(tie("term"), { minLength: 1, maxLength: 2 }))
    .map(([symbol, args]) => `${symbol}(${args.join(", ")})`);
  const chain = (connective: string) =>
    fc
      .array(tie("formula"), { minLength: 2, maxLength: 5 })
      .map((operands) => `(${operands.join(connective)})`);
  const infix = (operand: string, signs: string[]) =>
    fc.tuple(tie(operand), fc.constantFrom(...signs), tie(operand)).map((parts) => `(${parts.join(" ")})`);
  return {
    term: fc.oneof({ maxDepth: 2, depthIdentifier: "term" }, variable, constant, applied),
    formula: fc.oneof(
      { maxDepth: 3, depthIdentifier: "formula" },
      fc.oneof(functor, applied, fc.constantFrom("$true", "$false"), infix("term", ["=", "!="])),
      tie("formula").map((body) => `~ ${body}`),
      chain(" & "),
      chain(" | "),
      infix("formula", ["=>", "<=", "<=>", "<~>", "~|", "~&"]),
      fc
        .tuple(fc.constantFrom("!", "?"), fc.array(variable, { minLength: 1, maxLength: 3 }), tie("formula"))
        .map(([quantifier, variables, body]) => `${quantifier} [${variables.join(", ")}] : ${body}`),
    ),
  };
});

/** An axiom of any shape, with names that clash. As a `cnf` entry, it is closed over its free variables. */
export const axiom = fc.tuple(constant, formula).map(([name, body]) => `cnf(${name}, axiom, ${body}).\n`);
