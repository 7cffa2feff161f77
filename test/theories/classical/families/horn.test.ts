import fc from "fast-check";
import { expect, test } from "vitest";
import { accepts, clauses, conjecture, distilled, refuses, resultFor } from "./support.js";

const horn = (bounds: object) => ({ fpc: "horn", ...bounds });
const numeral = (n: number) => `${"s(".repeat(n)}z${")".repeat(n)}`;
const PLUS = clauses("plus(z,Y,Y)", "~plus(X,Y,Z) | plus(s(X),Y,s(Z))");

test("height counts clauses on a branch, and size in all", async () => {
  const problem = clauses("t(z)", "t(s(X)) | ~t(X) | ~t(X)") + conjecture(`t(${numeral(2)})`);
  await accepts(problem, horn({ height: 3 }));
  await refuses(problem, horn({ height: 2 }));
  await accepts(problem, horn({ size: 7 }));
  await refuses(problem, horn({ size: 6 }));
  await refuses(problem, horn({ size: 7, height: 2 }));
});

test("a size bound retries a subgoal that was proved at too great a cost", () =>
  accepts(clauses("p | ~a | ~a", "p", "a", "q | ~a | ~a") + conjecture("p & q"), horn({ size: 4 })));

test("left recursion is cut off, and the shortest proof gives the witness", async () => {
  const problem = clauses(
    "path(X,Z) | ~path(X,Y) | ~edge(Y,Z)",
    "path(X,Y) | ~edge(X,Y)",
    "edge(a,b)",
    "edge(b,c)",
  );
  const { witnesses } = await accepts(problem + conjecture("?[To]: path(a,To)"), horn({ height: 20 }));
  expect(witnesses).toEqual({ To: "b" });
});

test("finds a list that is not its own reverse", async () => {
  const program = clauses(
    "nat(z)",
    "nat(s(N)) | ~nat(N)",
    "list(nil)",
    "list(cons(H,T)) | ~nat(H) | ~list(T)",
    "rev(nil,A,A)",
    "rev(cons(H,T),A,R) | ~rev(T,cons(H,A),R)",
    "differ(z,s(N))",
    "differ(s(N),z)",
    "differ(cons(H,T),cons(G,U)) | ~differ(H,G)",
  );
  const problem = program + conjecture("?[L,R]: (list(L) & rev(L,nil,R) & differ(L,R))");
  await refuses(problem, horn({ height: 2 }));
  const { witnesses } = await accepts(problem, horn({ height: 3 }));
  expect(witnesses).toEqual({ L: "cons(s(z),cons(z,nil))", R: "cons(z,cons(s(z),nil))" });
});

test("a clause without a head is a query", async () => {
  const { witnesses } = await accepts(
    `${PLUS}cnf(query, negated_conjecture, ~plus(s(z),D,${numeral(3)})).`,
    horn({ height: 5 }),
  );
  expect(witnesses).toEqual({ D: numeral(2) });
});

test("a problem that is not Horn is undecided", async () => {
  expect(await resultFor(clauses("p | q") + conjecture("p"), horn({ height: 2 }))).toMatchObject({
    verdict: "undecided",
    reason: "1 is not a Horn clause",
  });
});

test("subtracts where it can, and distils to resolution", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(40), fc.nat(40), fc.constantFrom("height", "size"), async (a, b, bound) => {
      const problem = PLUS + conjecture(`?[D]: plus(D,${numeral(a)},${numeral(b)})`);
      const certificate = horn({ [bound]: 1e9 });
      if (a > b) return void (await refuses(problem, certificate));
      expect((await accepts(problem, certificate)).witnesses).toEqual({ D: numeral(b - a) });
      await distilled(problem, certificate, "resolution/substitutions");
    }),
    { seed: 5, numRuns: 25 },
  ));
