import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../../src/base/failure.js";
import { readProblem } from "../../../src/logic/tptp/index.js";
import { readSteps } from "./support.js";

function read(text, files = {}) {
  const source = (name, content) => ({ name, bytes: Buffer.from(content) });
  return readProblem({
    ...source("main.p", text),
    include: (path) => (path in files ? source(path, files[path]) : undefined),
  });
}

const names = (formulas) => formulas.map(({ name }) => name);

test("includes are expanded in place, and honour their lists", () => {
  const { axioms, conjectures } = read(
    "fof(a,axiom,p). include('x.ax', [c, 'e']). fof(g,conjecture,p). cnf(z,negated_conjecture,p).",
    {
      "x.ax": "fof(b,axiom,p). include('y.ax').\nfof(e,axiom,p).",
      "y.ax": "fof(c,axiom,p). fof(d,axiom,p).",
    },
  );
  expect([names(axioms), names(conjectures)]).toEqual([["a", "c", "e", "z"], ["g"]]);
  expect(axioms[2]).toMatchObject({ file: "x.ax", line: 2 });
});

test("a selection keeps the file's order and repeats, and * selects everything", () => {
  const files = {
    "x.ax": "fof(b,axiom,p). include('y.ax'). include('y.ax',*).",
    "y.ax": "fof(c,axiom,p). fof(d,axiom,p).",
  };
  expect(names(read("include('x.ax', [d,b,d]). include('x.ax', *).", files).axioms).join("")).toBe(
    "bddbcdcd",
  );
});

test("an included file is read once, and doubling empty files costs nothing", () => {
  const asked = [];
  const doubling = (n) => (n < 60 ? `include('${n + 1}'). include('${n + 1}').` : "");
  const include = (name) => (asked.push(name), { name, bytes: Buffer.from(doubling(Number(name))) });
  const { axioms } = readProblem({
    name: "p",
    bytes: Buffer.from(`${doubling(0)} fof(a,axiom,p).`),
    include,
  });
  expect([asked.length, axioms.length]).toEqual([60, 1]);
});

test("a role with a subrole reads as the role", () => {
  const { axioms, conjectures } = read("fof(a,axiom-general,p). fof(g, conjecture - f(x,[1]):y, q).");
  expect([axioms[0].role, names(conjectures)]).toEqual(["axiom", ["g"]]);
});

test("# starts a comment between entries", () => {
  expect(names(read("# one\nfof(a,axiom,p). # fof(b,axiom,q).").axioms)).toEqual(["a"]);
});

test("a byte-order mark, CRLF, tabs and a Latin-1 comment change nothing", () => {
  const saved = Buffer.concat([
    Buffer.from("\uFEFF% caf"),
    Buffer.of(0xe9),
    Buffer.from("\r\nfof(a,\taxiom,p)."),
  ]);
  expect(read(saved)).toEqual(read("%\nfof(a,axiom,p).\n"));
});

test.each([
  ["include('x.ax').", "error", /cyclic/],
  ["include('y.ax',[]).", "error", /expected a name/],
  ["include('none.ax').", "error", /cannot find/],
  ["include('y.ax', [b]).", "error", /no formula named b/],
  ["fof(a,axiom,p)", "error", /expected "\."/],
  ["fof(a,axiom,p,file(", "error", /expected "\)"/],
  ["fof(a,axiom,p). %\rfof(c,conjecture,q).", "error", /carriage return/],
  ["fof(a,axiom,p # & q\n).", "error", /unexpected character "#"/],
  ["fof(a,axiom-(,p).", "error", /expected/],
  ["fof(a,question,p).", "undecided", /question/],
  ["tff(a,type,p: $o).", "undecided", /tff/],
  ["thf(a,axiom,p @ a).", "undecided", /higher-order/],
])("%s is refused", (text, verdict, reason) => {
  const files = { "x.ax": "include('x.ax').", "y.ax": "fof(a,axiom,p)." };
  expect(() => read(text, files)).toThrow(
    expect.objectContaining({ verdict, reason: expect.stringMatching(reason) }),
  );
});

const sample =
  "fof('a b',axiom,![X]:(p(X,\"o\",-1.5e+3)<=>~?[Y]:X!=f(Y)),inference(r,[s:[1]],[$fot(X)])).%c\r\n/*\n**/cnf(2,axiom,p|~q).";
const damaged = fc
  .array(fc.tuple(fc.nat(sample.length), fc.nat(4), fc.constantFrom("", ...sample, "\\", "\0", "é")), {
    maxLength: 4,
  })
  .map((edits) =>
    edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample),
  );

test("where the windows of a text end changes neither its records nor its errors", () => {
  const outcome = (source) => {
    try {
      return readSteps(source, "strict");
    } catch ({ reason, details }) {
      return [reason, details];
    }
  };
  const cuts = fc.array(fc.nat(6), { minLength: 150, maxLength: 150 });
  const same = fc.property(damaged, cuts, (text, sizes) => {
    let at = 0;
    const windows = [...sizes, Infinity].map((size) => text.slice(at, (at += size)));
    expect(outcome(windows.values())).toEqual(outcome(text));
  });
  fc.assert(same, { seed: 2, numRuns: 1500 });
});

test("damaged and arbitrary text is read, or refused with a line", () => {
  const readsOrRefuses = (text) => {
    for (const reader of [read, (input) => readSteps(input.toString())]) {
      try {
        reader(text);
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
        expect(error.details.line).toBeGreaterThan(0);
      }
    }
  };
  fc.assert(fc.property(fc.oneof(damaged, damaged, fc.uint8Array().map(Buffer.from)), readsOrRefuses), {
    seed: 1,
    numRuns: 4000,
  });
});
