import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accepts, conjecture, distilled, refuses, resultFor } from "./support.js";

const essential = (links: string[][], closures: string[][]) => ({ fpc: "modal-essential", links, closures });
const tableau = (...steps: object[]) => ({ fpc: "modal-tableau", steps });
const on = (index: string, other?: string) => ({ on: index, with: other });
const because = (pattern: RegExp) => ({ reason: expect.stringMatching(pattern) });

describe("axiom K", () => {
  const problem = "logic K: (<.>~p | [.]q) | <.>(p & ~q)";
  const [A, B, C] = ["l(l(e))", "r(l(e))", "r(e)"];
  const closures = [
    [`l(b(${C},${B}))`, `b(${A},${B})`],
    [`l(${B})`, `r(b(${C},${B}))`],
  ];
  const split = { on: `b(${C},${B})`, branches: closures.map(([one, other]) => [on(one, other)]) };
  const steps = [on("e"), on("l(e)"), on(B), on(A, B), on(C, B), split];

  test("in full", async () => {
    expect((await accepts(problem, tableau(...steps))).statement.translated).toBe(true);
    await refuses(problem, tableau(...steps.slice(0, -1)), because(/still open/));
    await refuses(problem, tableau(...steps.toSpliced(3, 1)), because(/is not on the branch/));
    await refuses(problem, tableau(...steps.toSpliced(2, 1)), { step: A, ...because(/not accessible/) });
  });

  test("from its essentials, all of which it needs", async () => {
    const links = [
      [A, B],
      [C, B],
    ];
    await accepts(problem, essential(links, closures));
    await refuses(problem, essential(links.slice(0, 1), closures));
    await refuses(problem, essential(links, closures.slice(1)));
    await refuses(problem, essential([...links, [B, B]], closures), because(/no diamond/));
  });
});

test("one diamond serves in two worlds", () => {
  const [P, Q, C] = ["l(l(e))", "r(l(e))", "r(e)"];
  return accepts(
    "logic K: (□p & □q) | ◇(~p | ~q)",
    essential(
      [
        [C, P],
        [C, Q],
      ],
      [
        [`l(${P})`, `l(b(${C},${P}))`],
        [`l(${Q})`, `r(b(${C},${Q}))`],
      ],
    ),
  );
});

/** Each formula is `diamond | boxes`, with the diamond's world, and the literal that its body closes. */
const FRAME_CASES = [
  { formula: "[]p => p", opens: [], world: "here", literal: "r(e)", valid: "T S4 S5" },
  {
    formula: "[]p => [][]p",
    opens: ["r(e)", "l(r(e))"],
    world: "l(r(e))",
    literal: "l(l(r(e)))",
    valid: "K4 S4 S5",
  },
];

describe.each(["K", "T", "K4", "S4", "S5"])("in %s", (logic) => {
  test.each(FRAME_CASES)("$formula", async ({ formula, opens, world, literal, valid }) => {
    const expected = valid.split(" ").includes(logic) ? accepts : refuses;
    const body = `b(l(e),${world})`;
    const steps = [on("e"), ...opens.map((index) => on(index)), on("l(e)", world), on(body, literal)];
    await expected(`logic ${logic}: ${formula}`, tableau(...steps));
    await expected(`logic ${logic}: ${formula}`, essential([["l(e)", world]], [[body, literal]]));
  });

  test("<>p => []<>p", async () => {
    const expected = logic === "S5" ? accepts : refuses;
    const [problem, diamond, body] = [`logic ${logic}: <>p => []<>p`, "l(r(e))", "b(l(r(e)),l(e))"];
    await expected(
      problem,
      tableau(on("e"), on("l(e)"), on("r(e)"), on(diamond, "l(e)"), on(body, "l(l(e))")),
    );
    await expected(problem, essential([[diamond, "l(e)"]], [[body, "l(l(e))"]]));
  });
});

describe("the Barcan formula", () => {
  const problem = "logic K: (?[X]: <>~q(X)) | [] ![X]: q(X)";
  const [box, all] = ["r(e)", "l(r(e))"];
  const diamond = `b(l(e),${all})`;
  const closure = [`b(${diamond},${box})`, `l(${all})`];

  test("holds with constant domains", async () => {
    const steps = [on("e"), on(box), on(all), on("l(e)", all), on(diamond, box), on(closure[0], closure[1])];
    await accepts(problem, tableau(...steps));
    const links = [
      [diamond, box],
      ["l(e)", all],
    ];
    await accepts(problem, essential(links, [closure]));
  });

  test("takes two decides once it is translated", async () => {
    const translated = conjecture("(?[X,V]: (r(w,V) & ~q(V,X))) | ![V]: (~r(w,V) | ![X]: q(V,X))");
    await accepts(translated, { fpc: "decide-depth", depth: 2 });
    await refuses(translated, { fpc: "decide-depth", depth: 1 });
  });
});

describe("the syntax", () => {
  const read = (problem: string) => resultFor(problem, essential([], []));

  test("leaves comments and quoted names alone", async () => {
    const { statement } = await read(
      "\ufeff% []\r\n/* logic K: */ logic T :\r\n\t'[]' => <.>World(a) % <>".replace(
        "World(a)",
        "p('World')",
      ),
    );
    expect(statement.text).toBe(
      "fof(reflexive, axiom, ! [U] : accessible(U,U)).\n" +
        "fof(goal, conjecture, '[]'(here) => ? [World_1] : (accessible(here,World_1) & p(World_1,'World'))).\n",
    );
  });
  test.each([
    ["[]p => p", 1, undefined],
    ["% a comment\nlogic S6: p", 2, undefined],
    ["logic K:\n[]<>p => )", 2, 10],
  ])("%j is malformed at line %i", async (problem, line, column) => {
    const result = await read(problem);
    expect([result.verdict, result.line, result.column]).toEqual(["error", line, column]);
  });
  test("only a line feed ends a comment", async () => {
    const { statement } = await read("% \u2028logic T: q\n# it's []\nlogic K: p");
    expect(statement.text).toBe("fof(goal, conjecture, p(here)).\n");
    expect((await read("% \rlogic T: q\nlogic K: p")).verdict).toBe("error");
  });
  test.each(["a = b", "accessible(a)", "p(here)"])("%s is undecided", async (formula) => {
    expect((await read(`logic K: ${formula}`)).verdict).toBe("undecided");
  });
});

test("a box reaches as deep as the frame lets it, and the proof distils to an expansion tree", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom("K", "T", "K4", "S4", "S5"), fc.nat(6), async (logic, boxes) => {
      const literal = `${"l(".repeat(boxes)}r(e)${")".repeat(boxes)}`;
      const indexes = Array.from({ length: boxes }, (_, i) => `${"l(".repeat(i)}r(e)${")".repeat(i)}`);
      const world = indexes.at(-1) ?? "here";
      const body = `b(l(e),${world})`;
      const problem = `logic ${logic}: []p => ${"[]".repeat(boxes)}p`;
      const valid = boxes === 1 || (boxes === 0 ? /T|S/ : /4|5/).test(logic);
      for (const certificate of [
        essential([["l(e)", world]], [[body, literal]]),
        tableau(on("e"), ...indexes.map((index) => on(index)), on("l(e)", world), on(body, literal)),
      ]) {
        const { statement } = await (valid ? accepts : refuses)(problem, certificate);
        if (valid) await distilled(statement.text, certificate, "expansion-tree");
      }
    }),
    { seed: 8, numRuns: 30 },
  ));
