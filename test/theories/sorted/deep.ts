// A problem and its proofs, each with so many nested `let`s. Each doubles the term, so nothing can expand them.

const nested = (depth: number, binding: (i: number) => string, body: string): string =>
  Array.from({ length: depth }, (_, i) => `(let ((${binding(i + 1)}))\n`).join("") + body + ")".repeat(depth);

export function deepLets(depth: number): { problem: string; z3: string; alethe: string } {
  const name = (i: number): string => (i === 0 ? "a" : `?x${i}`);
  const formula = nested(
    depth,
    (i) => `${name(i)} (f ${name(i - 1)} ${name(i - 1)})`,
    `(and p (r ${name(depth)}))`,
  );
  const steps = nested(
    depth,
    (i) => `@x${i} (mp @x${i - 1} (refl (= p p)) p)`,
    `(unit-resolution @x${depth} (asserted (not p)) false)`,
  );
  return {
    problem: `(set-logic QF_UF) (declare-sort U 0) (declare-const a U) (declare-const p Bool)
      (declare-fun f (U U) U) (declare-fun r (U) Bool) (assert ${formula}) (assert (not p)) (check-sat)`,
    z3: `unsat\n((proof (let ((@x0 (and-elim (asserted ${formula}) p))) ${steps})))`,
    alethe: `unsat\n(assume a0 ${formula})\n(assume a1 (not p))\n(step t1 (cl p) :rule and :premises (a0))
      (step t2 (cl) :rule resolution :premises (t1 a1))`,
  };
}
