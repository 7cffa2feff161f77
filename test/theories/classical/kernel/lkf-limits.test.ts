import { expect, it } from "vitest";
import { outcomeOf } from "./lkf-assembler.js";

const NESTING = 2_000;
const LENGTH = 100_000;

const TRUE = "fof(c, conjecture, $true).";
const SYMBOLS = "symbol:p; symbol:f; symbol:a; symbol:b;";
const CONCLUDE = "input 0 1 t-; conclude {0} {}";

const times = (n: number, text: (i: number) => string, separator = " "): string =>
  Array.from({ length: n }, (_, i) => text(i)).join(separator);
const nested = (core: string): string => `${"f(".repeat(NESTING)}${core}${")".repeat(NESTING)}`;

function expectAccepted(problem: string, steps: string): void {
  expect(outcomeOf(problem, `${SYMBOLS} ${steps}`)).toMatchObject({ kind: "accepted" });
}

it("takes deep formulas with three delays on each level", () => {
  const formula = `${"d- d- d- |- ".repeat(NESTING)} t- ${"f- ".repeat(NESTING)}`;
  const proof = `{} ${"or- ".repeat(NESTING)}`;
  const negated = `${"d+ d+ d+ &+ ".repeat(NESTING)} f+ ${"t+ ".repeat(NESTING)}`;
  expectAccepted(
    `fof(c, conjecture, ${"(".repeat(NESTING)}$true${" | $false)".repeat(NESTING)}).`,
    `lemma 1 ${formula} ${proof};
     lemma 1 |- iff ${formula} t+ xor ${formula} t+ {} or- store store decide 1 init 0;
     skolem:sk 1 &+ ? ${formula} ${negated};
     input 0 1 ${formula}; conclude {0} ${proof}`,
  );
});

it("takes deep terms", () => {
  const [onA, onB] = [nested("a"), nested("b")];
  expectAccepted(
    `fof(c, conjecture, p(${onA}) | ~p(${onA})).`,
    `equality 1 &+ &+ +=(a, b) +p(${onA}) -p(${onB});
     equality 1 -=(${onA}, ${onA});
     input 0 1 |- +p(${onA}) -p(${onA}); conclude {0} {} or- store store decide 0 init 1`,
  );
});

it("takes long argument lists", () => {
  const atom = `p(f(${times(LENGTH, () => "a", ",")}))`;
  expectAccepted(
    `fof(c, conjecture, ${atom} | ~${atom}).`,
    `equality 1 &+ &+ +=(a, b) +${atom} -${atom};
     lemma 1 |- ? +p(x0) -${atom} {a f(${"0 ".repeat(LENGTH)})} or- store store decide 0 some 1 init 1;
     input 0 1 |- +${atom} -${atom}; conclude {0} {} or- store store decide 0 init 1`,
  );
});

it("takes long work lists and many open premises", () => {
  const cuts = `${"cut {} f- false ".repeat(LENGTH)} decide 0 true ${"store decide 0 true ".repeat(LENGTH)}`;
  expectAccepted(
    TRUE,
    `input 0 1 t+; conclude {${"0 ".repeat(LENGTH)}} {} ${"store ".repeat(LENGTH)} ${cuts}`,
  );
});

it("finds each index in a long environment", () => {
  const n = 300;
  const variables = times(n, (i) => `x${n - 1 - i}`);
  expectAccepted(
    TRUE,
    `lemma 1 ${"! ".repeat(n)} |- -p(${variables}) ${"? ".repeat(n)} +p(${variables}) {${times(n, (i) => `y${i}`)}}
       ${"all ".repeat(n)} or- store store decide 1 ${times(n, (i) => `some ${i}`)} init 0; ${CONCLUDE}`,
  );
});

const TOWER = `a ${times(LENGTH, (i) => `f(${i}, ${i})`)} b f(${LENGTH}, 0) f(${LENGTH}, ${LENGTH + 1})`;
const matching = (first: number, second: number): string =>
  `lemma 1 |- ? -p(x0) ? +p(x0) {${TOWER}}
     or- store store decide 0 some ${first} release store decide 1 some ${second} init 2; ${CONCLUDE}`;

it("compares shared witnesses without walking them", () => {
  expectAccepted(TRUE, matching(LENGTH, LENGTH));
  expect(outcomeOf(TRUE, `${SYMBOLS} ${matching(LENGTH + 2, LENGTH + 3)}`).kind).toBe("refused");
});
