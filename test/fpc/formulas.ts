import fc from "fast-check";
import {
  and,
  atom,
  exists,
  FALSE,
  forall,
  iff,
  implies,
  not,
  or,
  TRUE,
  universalClosure,
} from "../../src/logic/formula.js";
import { application, variable } from "../../src/logic/term.js";

const names = fc.constantFrom("X", "Y", "Z");

const { formula } = fc.letrec((tie) => {
  const operands = fc.array(tie("formula"), { minLength: 2, maxLength: 5 });
  const sides = fc.tuple(tie("formula"), tie("formula"));
  const binding = fc.tuple(fc.array(names, { minLength: 1, maxLength: 2 }), tie("formula"));
  return {
    term: fc.oneof(
      { maxDepth: 2 },
      names.map(variable),
      fc.constant(application("c")),
      tie("term").map((arg) => application("f", [arg])),
    ),
    formula: fc.oneof(
      { maxDepth: 4 },
      fc
        .tuple(fc.constantFrom("p", "q"), fc.array(tie("term"), { maxLength: 2 }))
        .map(([p, args]) => atom(p, args)),
      fc.constantFrom(TRUE, FALSE),
      tie("formula").map(not),
      operands.map(and),
      operands.map(or),
      sides.map(([left, right]) => implies(left, right)),
      sides.map(([left, right]) => iff(left, right)),
      binding.map(([variables, body]) => forall(variables, body)),
      binding.map(([variables, body]) => exists(variables, body)),
    ),
  };
});

/** Small closed formulas with every connective, and with variables that shadow one another. */
export const closedFormulas = formula.map(universalClosure);
