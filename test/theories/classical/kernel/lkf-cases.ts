// Certificates for each rule and step, in the notation of lkf-assembler.ts.

export interface Case {
  readonly name: string;
  readonly problem: string;
  readonly source: string;
}

export interface NearMiss extends Case {
  readonly step: number;
  readonly reason: RegExp;
}

const SYMBOLS = ["p", "q", "r", "f", "g", "a", "b"].map((name) => `symbol:${name};`).join(" ");

/** The steps may use p, q, r, f, g, a and b. The last formula is the conjecture. */
function certificate(name: string, formulas: string | string[], steps: string): Case {
  const problem = [formulas]
    .flat()
    .map((formula, i, all) => `fof(n${i}, ${i === all.length - 1 ? "conjecture" : "axiom"}, ${formula}).`)
    .join("\n");
  return { name, problem, source: `${SYMBOLS} ${steps}` };
}

/** `>>` marks the step that is refused. */
function miss(name: string, formulas: string | string[], steps: string, reason: RegExp): NearMiss {
  const { problem, source } = certificate(name, formulas, steps);
  const step = source.slice(0, source.indexOf(">>")).split(";").length - 1;
  return { name, problem, source: source.replace(">>", ""), step, reason };
}

const goal = (formula: string, proof: string): string => `input 0 1 ${formula}; conclude {0} ${proof}`;
const badGoal = (formula: string, proof: string): string => `input 0 1 ${formula}; >> conclude {0} ${proof}`;

const EXCLUDED_MIDDLE = "or- store store decide 0 init 1";
const DRINKER = "? |- -p(x0) ! +p(x0)";
const P_IFF_P = "unfold and- or- store store decide 1 init 0  or- store store decide 0 init 1";
const CHOICE = "? &+ ? +r(x1, x0) -r(x0, sk(x0))";
const ON_REFLEXIVITY = "conclude {0} {a} store decide $1 some 0 release store decide 0 init 1";

export const ACCEPTED: readonly Case[] = [
  certificate("t⁻", "$true", goal("t-", "{}")),
  certificate("t⁺, store and decide", "$true", goal("t+", "{} store decide 0 true")),
  certificate("f⁻", "$false | $true", goal("|- f- t-", "{} or- false")),
  certificate("∨⁻ and init", "p | ~p", goal("|- +p -p", `{} ${EXCLUDED_MIDDLE}`)),
  certificate("∧⁻", "$true & (p | ~p)", goal("&- t- |- +p -p", `{} and- ${EXCLUDED_MIDDLE}`)),
  certificate("∧⁺", "$true & $true", goal("&+ t+ t-", "{} store decide 0 and+ true release")),
  certificate(
    "∨⁺ and release",
    "p | ~p",
    goal("|+ +p -p", "{} store decide 0 right release store decide 0 left init 1"),
  ),
  certificate("delays", "$true", goal("d- d+ d+ d- t-", "{} store decide 0 release")),
  certificate(
    "∀ and ∃",
    "?[X]: (p(X) => ![Y]: p(Y))",
    goal(
      DRINKER,
      "{a y0} store decide 0 some 0 release or- store all store decide 0 some 1 release or- store all store decide 2 init 3",
    ),
  ),
  certificate(
    "a witness over an eigenvariable",
    "![X]: (~p(f(X)) | ?[Y]: p(Y))",
    goal("! |- -p(f(x0)) ? +p(x0)", "{y0 f(0)} all or- store store decide 1 some 1 init 0"),
  ),
  certificate(
    "equal witnesses in different entries",
    "(?[X]: ~p(X)) | ?[Y]: p(Y)",
    goal(
      "|- ? -p(x0) ? +p(x0)",
      "{a f(0) a f(2)} or- store store decide 0 some 1 release store decide 1 some 3 init 2",
    ),
  ),
  certificate(
    "cut, whose indices are the listed terms in order",
    "![X, Y]: (r(X, Y) | ~r(X, Y))",
    goal(
      "! ! |- +r(x1, x0) -r(x1, x0)",
      "{y0 y1} all all or- store store cut {0 1} +r(x0, x1) store decide 2 init 1 store decide 0 init 2",
    ),
  ),
  certificate("unfolding ⇔", "p <=> p", goal("iff +p +p", `{} ${P_IFF_P}`)),
  certificate(
    "unfolding ⊕",
    "$true <~> $false",
    goal("xor t+ f-", "{} store decide 0 unfold left and+ true true"),
  ),
  certificate(
    "closing ⊕ against ⇔, under binders",
    "![X]: (~(q <=> ![Y]: r(X, Y)) | ?[Z]: (q <=> ![Y]: r(Z, Y)))",
    goal(
      "! |- xor +q ! +r(x1, x0) ? iff +q ! +r(x1, x0)",
      "{y0} all or- store store decide 1 some 0 release store decide 0 init 2",
    ),
  ),
  certificate(
    "the whole statement",
    ["p", "p"],
    "input 0 0 |- -p +p; conclude {0} {} or- store store decide 1 init 0",
  ),
  certificate(
    "init on a slot",
    ["p", "p"],
    "input 7 2 -p; input 2147483647 1 +p; conclude {} {} decide $2147483647 init $7",
  ),
  certificate(
    "a work list of several slots",
    ["p", "p"],
    "input 1 2 -p; input 0 1 +p; conclude {0 1} {} store store decide 0 init 1",
  ),
  certificate(
    "a lemma",
    "p | ~p",
    `lemma 1 |- +p -p {} ${EXCLUDED_MIDDLE}; ${goal("|- +p -p", "{} or- store store decide $1 and+ release store decide 0 init 2 init 1")}`,
  ),
  certificate(
    "deleting other slots",
    "$true",
    "input 0 1 t-; input 1 1 t-; delete 1; delete 9; conclude {0} {}",
  ),
  certificate(
    "⇔ as a conjunction",
    "p <=> p",
    goal("&- |- -p +p |- +p -p", `{} ${P_IFF_P.replace("unfold", "")}`),
  ),
  certificate("⇔ as a disjunction", "$true <=> $true", goal("|- &- t- t- &- f- f-", "{} or- and-")),
  certificate(
    "¬⇔ as a conjunction",
    "~($true <=> $false)",
    goal("&- |- f- t- |- t- f-", "{} and- or- false or-"),
  ),
  certificate("¬⇔ as a disjunction", "~($true <=> $false)", goal("|- &- t- t- &- f- f-", "{} or- and-")),
  certificate(
    "a shadowed variable",
    "![X, X]: (p(X) | ~p(X))",
    goal("! ! |- +p(x0) -p(x0)", `{} all all ${EXCLUDED_MIDDLE}`),
  ),
  certificate("reflexivity", "a = a", `input 0 1 +=(a, a); equality 1 ? d+ -=(x0, x0); ${ON_REFLEXIVITY}`),
  certificate(
    "rewriting, in both directions at once",
    ["a = b", "r(f(a), b)", "r(f(b), a)"],
    `input 0 2 -=(a, b); input 1 3 -r(f(a), b); input 2 1 +r(f(b), a);
     equality 3 &+ &+ +=(a, b) +r(f(a), b) d- -r(f(b), a);
     conclude {} {} decide $3 and+ and+ init $0 init $1 release store decide $2 init 0`,
  ),
  certificate(
    "a Skolem function",
    ["![X]: ?[Y]: r(X, Y)", "?[Z]: r(a, Z)"],
    `input 0 2 ? ! -r(x1, x0); input 1 1 ? +r(a, x0); skolem:sk 2 ${CHOICE};
     conclude {} {a sk(0) y0} decide $0 some 0 release all store
       decide $2 some 0 and+ some 2 init 0 release store decide $1 some 1 init 1`,
  ),
  certificate(
    "a Skolem term under binders, whatever the polarities",
    "$true",
    `skolem:sk 1 d- ? d+ ? &- d- ? ! |- +r(x3, x1) iff +p(x0) +p(x1)
       ? d- &- -r(x2, sk(x2, x1)) xor d+ +p(x0) +p(sk(x2, x1)); ${goal("t-", "{}")}`,
  ),
  certificate(
    "a definition",
    ["p", "p"],
    `input 0 2 -p; input 1 1 +p; define:d 2 xor +d +p;
     conclude {} {} cut {} +d
       store decide $2 unfold right and+ release store decide 0 init 1 init $0
       store decide $2 unfold left and+ init 0 release store decide $1 init 1`,
  ),
  certificate(
    "a definition with parameters",
    "$true",
    `define:d 1 ? d+ ? xor d- +d(x1, x0) ! +r(x0, x2); ${goal("t-", "{}")}`,
  ),
];

const MISFIT = /rule does not fit/;
const NO_MATCH = /init needs the negation/;
const NOT_INPUT = /not a polarization/;
const NOT_EQUALITY = /law of equality/;
const NOT_INTRODUCED = /not been introduced/;
const CIRCULAR = /new symbol occurs/;
const NOT_INSTANCE = /not the instance/;
const BAD_SHAPE = /does not have the shape/;

const badInput = (name: string, conjecture: string, formula: string): NearMiss =>
  miss(name, conjecture, `>> ${goal(formula, `{} ${EXCLUDED_MIDDLE}`)}`, NOT_INPUT);

/** A step that would make `$false` provable, or come close. */
const badStep = (name: string, step: string, reason: RegExp): NearMiss =>
  miss(
    name,
    "$false",
    `>> ${step}; conclude {0} {a b} store decide 0 some 0 release store decide $0 init 1`,
    reason,
  );

/** Each problem has a counter-model, and its certificate is close to being accepted. */
export const FALSE_CLAIMS: readonly NearMiss[] = [
  miss("t⁺ on f⁺", "$false", badGoal("f+", "{} store decide 0 true"), /no rule proves false/),
  miss("f⁻ alone", "$false", badGoal("f-", "{} false true"), /decide or cut/),
  miss("∨⁻ on ∧⁻", "p & ~p", badGoal("&- +p -p", `{} ${EXCLUDED_MIDDLE}`), MISFIT),
  miss("∧⁻ with one premise", "$true & p", badGoal("&- t- +p", "{} and- true"), MISFIT),
  miss(
    "∧⁺ with one premise",
    "$true & $false",
    badGoal("&+ t+ f+", "{} store decide 0 and+ true true"),
    /no rule proves/,
  ),
  miss("∨⁺ on ∧⁺", "$true & p", badGoal("&+ t+ +p", "{} store decide 0 left true"), MISFIT),
  miss(
    "a sibling branch's store",
    "(p | ~p) & p",
    badGoal("&- |- +p -p +p", `{} and- ${EXCLUDED_MIDDLE} store decide 0 init 1`),
    /stored no formula/,
  ),
  miss("init on the atom itself", "p", badGoal("+p", "{} store decide 0 init 0"), NO_MATCH),
  miss("init on another predicate", "p | ~q", badGoal("|- +p -q", `{} ${EXCLUDED_MIDDLE}`), NO_MATCH),
  miss(
    "init on another argument",
    "p(f(a)) | ~p(f(b))",
    badGoal("|- +p(f(a)) -p(f(b))", `{} ${EXCLUDED_MIDDLE}`),
    NO_MATCH,
  ),
  miss(
    "init on another arity",
    "p(a) | ~p(a, a)",
    badGoal("|- +p(a) -p(a, a)", `{} ${EXCLUDED_MIDDLE}`),
    NO_MATCH,
  ),
  miss(
    "two ∀ make two eigenvariables",
    "(![X]: p(X)) | ![X]: ~p(X)",
    badGoal("|- ! +p(x0) ! -p(x0)", "{} or- all store all store decide 0 init 1"),
    NO_MATCH,
  ),
  ...["y0", "y0 f(0)"].map((table, id) =>
    miss(
      `the witness {${table}} ahead of its ∀`,
      "?[X]: ![Y]: (r(X, Y) | ~r(Y, Y))",
      badGoal(
        "? ! |- +r(x1, x0) -r(x0, x0)",
        `{${table}} store decide 0 some ${id} release all or- store store decide 1 init 2`,
      ),
      /witness mentions an eigenvariable/,
    ),
  ),
  miss(
    "a sibling branch's eigenvariable",
    "(![X]: $true) & ?[X]: ![Y]: (p(X) | ~p(Y))",
    badGoal(
      "&- ! t- ? ! |- +p(x1) -p(x0)",
      "{y0} and- all store decide 0 some 0 release all or- store store decide 1 init 2",
    ),
    /witness mentions an eigenvariable/,
  ),
  miss(
    "a cut on an eigenvariable ahead of its ∀",
    "(![X]: p(X)) | ![X]: ~p(X)",
    badGoal(
      "|+ ! +p(x0) ! -p(x0)",
      "{y0} store cut {0} +p(x0) store decide 0 right release all store decide 1 init 2 store decide 0 left release all store decide 2 init 1",
    ),
    /cut mentions an eigenvariable/,
  ),
  miss(
    "a cut's second premise",
    "$false",
    ">> conclude {} {} cut {} t- store decide 0 true",
    /no rule proves/,
  ),
  miss(
    "⊕ against ⇔ with a captured variable",
    "![X]: (~(q <=> ![Y]: r(X, Y)) | (q <=> ![Y]: r(Y, Y)))",
    badGoal("! |- xor +q ! +r(x1, x0) iff +q ! +r(x0, x0)", "{} all or- store store decide 0 init 1"),
    NO_MATCH,
  ),
  miss("⊕ against ⊕", "p <~> q", badGoal("xor +p +q", "{} store decide 0 init 0"), NO_MATCH),
  miss("unfolding ⇔", "p <=> q", badGoal("iff +p +q", `{} ${P_IFF_P}`), NO_MATCH),
  miss(
    "a lemma from itself",
    "$false",
    ">> lemma 0 f- {} false decide $0 true; conclude {} {} decide $0 true",
    /slot is empty/,
  ),
  miss(
    "a lemma's slot holds its negation",
    "$false",
    "lemma 0 t+ {} store decide 0 true; >> conclude {} {} decide $0 true",
    /positive/,
  ),

  badInput("another predicate", "p | ~q", "|- +p -p"),
  badInput("another sign", "p | p", "|- +p -p"),
  badInput("another connective", "p & ~p", "|- +p -p"),
  badInput("an unnegated premise", "~p => p", "|- +p -p"),
  badInput("another arity", "p | ~p(a)", "|- +p -p"),
  badInput("another function", "p(f(a)) | ~p(g(a))", "|- +p(f(a)) -p(f(a))"),
  badInput("another quantifier", "![X]: (p(X) | ~p(a))", "? |- +p(x0) -p(a)"),
  badInput("another variable", "![X, Y]: (p(X) | ~p(Y))", "! ! |- +p(x0) -p(x0)"),
  badInput("a shadowed variable", "?[X]: ![X]: p(X)", "? ! +p(x1)"),
  badInput("a predicate as equality", "r(a, a)", "+=(a, a)"),
  badInput("equality as a predicate", "a = b", "+r(a, b)"),
  badInput("⊕ as ⇔", "p <~> p", "iff +p +p"),
  badInput("half of ⇔", "$false <=> $true", "&- |- t- t- |- t- t-"),
  badInput("true for false", "$false", "t-"),
  miss("an axiom not negated", ["$true", "p"], ">> input 0 2 t-; conclude {0} {}", NOT_INPUT),
  miss("an axiom past the last", ["$true", "p"], ">> input 0 3 t-; conclude {0} {}", /no input/),
  miss("a negative input", "p", ">> input 0 -1 t-; conclude {0} {}", /no input/),
  miss("a defined symbol as the problem's", "d", "define:d 1 xor +d t+; >> input 0 1 +d", NOT_INPUT),

  badStep("different terms", "equality 0 ? -=(x0, a)", NOT_EQUALITY),
  badStep("reflexivity, not negated", "equality 0 ? +=(x0, x0)", NOT_EQUALITY),
  badStep("reflexivity of a predicate", "equality 0 ? -r(x0, x0)", NOT_EQUALITY),
  badStep("equality of three", "equality 0 ? -=(x0, x0, x0)", NOT_EQUALITY),
  badStep("rewriting by a disequation", "equality 0 &+ &+ -=(a, b) +p(a) -p(b)", NOT_EQUALITY),
  badStep("rewriting by a predicate", "equality 0 &+ &+ +r(a, b) +p(a) -p(b)", NOT_EQUALITY),
  badStep("rewriting to the same sign", "equality 0 &+ &+ +=(a, b) +p(a) +p(b)", NOT_EQUALITY),
  badStep("rewriting the predicate", "equality 0 &+ &+ +=(a, b) +p(a) -q(b)", NOT_EQUALITY),
  badStep("rewriting a function", "equality 0 &+ &+ +=(a, b) +p(f(a)) -p(g(b))", NOT_EQUALITY),
  badStep("rewriting to a third term", "equality 0 ? &+ &+ +=(a, b) +p(a) -p(x0)", NOT_EQUALITY),
  badStep("rewriting in a disjunction", "equality 0 |+ &+ +=(a, b) +p(a) -p(b)", NOT_EQUALITY),

  badStep("an old symbol as Skolem function", "skolem:sk 0 ? &+ ? +r(x1, x0) -r(x0, f(x0))", NOT_INSTANCE),
  badStep("a missing dependency", "skolem:sk 0 ? &+ ? +=(x1, x0) -=(x0, sk)", NOT_INSTANCE),
  badStep("a repeated dependency", "skolem:sk 0 ? ? &+ ? +=(x2, x0) -=(x1, sk(x0, x0))", NOT_INSTANCE),
  badStep("a Skolem instance not negated", "skolem:sk 0 &+ ? +=(x0, x0) +=(sk, sk)", NOT_INSTANCE),
  badStep("a Skolem symbol in its own formula", "skolem:sk 0 &+ ? -=(x0, sk) +=(sk, sk)", CIRCULAR),
  badStep("Skolemizing a disjunction", "skolem:sk 0 |+ ? +p(x0) -p(sk)", BAD_SHAPE),
  miss(
    "a Skolem symbol used twice",
    "$false",
    `skolem:sk 1 ${CHOICE}; >> skolem 0 ? &+ ? -r(x1, x0) +r(x0, sk(x0))`,
    NOT_INSTANCE,
  ),
  badStep("a circular definition", "define:d 0 xor +d -d", CIRCULAR),
  badStep("defining an old symbol", "define:d 0 xor +p t+", NOT_INSTANCE),
  badStep("a missing parameter", "define:d 0 ? xor +d +p(x0)", NOT_INSTANCE),
  badStep("a repeated parameter", "define:d 0 ? ? xor +d(x0, x0) +p(x1)", NOT_INSTANCE),
  badStep("a definition by ⇔", "define:d 0 iff +d t+", BAD_SHAPE),
  miss("a symbol ahead of its definition", "$false", ">> equality 0 -=(later, later)", NOT_INTRODUCED),
];

/** The problem is a theorem, but the certificate breaks a rule of the calculus or the format. */
export const SLIPS: readonly NearMiss[] = [
  miss("storing a negative formula", "$true | $true", badGoal("|- t- t-", "{} store"), MISFIT),
  miss("∨⁻ on ∨⁺", "p | ~p", badGoal("|+ +p -p", `{} ${EXCLUDED_MIDDLE}`), MISFIT),
  miss("∧⁻ on ∧⁺", "$true & $true", badGoal("&+ t- t-", "{} and-"), MISFIT),
  miss("∀ on ∃", "?[X]: $true", badGoal("? t-", "{} all"), MISFIT),
  miss("∃ on ∀", "![X]: $true", badGoal("d+ ! t-", "{a} store decide 0 some 0 release"), MISFIT),
  miss(
    "deciding on a negated atom",
    "p | ~p",
    badGoal("|- +p -p", "{} or- store store decide 1 init 0"),
    /positive/,
  ),
  miss("releasing a positive formula", "$true", badGoal("t+", "{} store decide 0 release"), MISFIT),
  miss("releasing an atom", "p | ~p", badGoal("|- +p -p", "{} or- store store decide 0 release"), MISFIT),
  miss(
    "unfolding ⊕ without focus",
    "$true <~> $false",
    badGoal("xor t+ f-", "{} unfold left and+ true true"),
    MISFIT,
  ),
  miss("a cut under focus", "$true", badGoal("t+", "{} store decide 0 cut {} t+"), MISFIT),
  miss("a free variable in a cut", "$true", badGoal("t+", "{a} store cut {0} +p(x1) store"), /free variable/),
  miss("a cut on an unknown term", "$true", badGoal("t+", "{a} store cut {1} t+ store"), /not in the table/),
  miss(
    "an unknown witness",
    "?[X]: $true",
    badGoal("? t+", "{a} store decide 0 some 1 true"),
    /not in the table/,
  ),
  miss(
    "a negative witness",
    "?[X]: $true",
    badGoal("? t+", "{a} store decide 0 some -1 true"),
    /not in the table/,
  ),
  miss("a term that contains itself", "$true", badGoal("t-", "{f(0)}"), /not in the table/),
  miss(
    "a deleted slot",
    "$true",
    "input 0 1 t+; delete 0; >> conclude {} {} decide $0 true",
    /slot is empty/,
  ),
  miss(
    "a replaced slot",
    ["$true", "$true"],
    "input 0 1 t+; input 0 2 f+; >> conclude {} {} decide $0 true",
    /no rule proves/,
  ),
  miss("concluding from an empty slot", "$true", "input 0 1 t-; >> conclude {0 1} {}", /slot is empty/),
  miss("a negative slot", "$true", ">> input -1 1 t-", /slot number is negative/),
  miss("a free variable in a lemma", "$true", ">> lemma 0 |- t- +p(x0) {} or-", /free variable/),
  miss("an unknown symbol in a lemma", "$true", ">> lemma 0 |- t- +later {} or-", NOT_INTRODUCED),
  miss(
    "Skolem arguments out of order",
    "$true",
    ">> skolem:sk 0 ? ? &+ ? +p(x0) -p(sk(x0, x1))",
    NOT_INSTANCE,
  ),
  miss("an unknown step", "$true", ">> 9", /unknown step/),
  miss("an unknown formula tag", "$true", ">> input 0 1 16", /unknown formula tag/),
  miss("a negative arity", "$true", ">> input 0 1 0 1 -1", /count is negative/),
  miss("a huge arity", "$true", ">> input 0 1 0 1 2147483647", /frame ends/),
  miss("a huge table", "$true", badGoal("t-", "2147483647"), /frame ends/),
  miss(
    "a step over two frames",
    "$true",
    "input 0 1 t+; >> conclude {0} {} store decide; 0 true",
    /frame ends/,
  ),
];
