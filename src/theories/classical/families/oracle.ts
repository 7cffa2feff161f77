// Oracle strings (Blanco's thesis, section 3.4): with positive connectives, the certificate makes every choice.
import type * as v from "valibot";
import {
  allPositive,
  type Definition,
  Failure,
  type Family,
  type MaximalProof,
  type Polarized,
  printFormula,
  unsupported,
  withoutDelays,
} from "../../../fpc/index.js";
import { object, parsed } from "./shared/fields.js";
import { connectionsOf, cutFree, uniformPolarity } from "./shared/parts.js";

const ARITIES = { emp: 0, l: 1, r: 1, c: 2 } as const;

type Choice = keyof typeof ARITIES;

interface Oracle {
  readonly choice: Choice;
  readonly rest: Oracle[];
}

const definition: Definition<Oracle> = {
  storeClerk: (oracle, { storeSize }) => [[storeSize === 0 ? "root" : "literal", oracle]],
  decideExpert: (oracle) => [["root", oracle]],
  orExpert({ choice, rest }) {
    if (choice === "l") return [["left", rest[0]]];
    return choice === "r" ? [["right", rest[0]]] : [];
  },
  andExpert: ({ choice, rest }) => (choice === "c" ? [[rest[0], rest[1]]] : []),
  trueExpert: ({ choice }) => choice === "emp",
  initExpert: ({ choice }) => (choice === "emp" ? ["literal"] : []),
  releaseExpert: (oracle) => [oracle],
};

/** An oracle nests as deeply as its proof, so neither reading nor writing it recurses. */
function parseOracle(text: string): Oracle {
  const tokens = text.matchAll(/\w+|\S/g);
  function take(...due: string[]): string {
    const token = tokens.next().value;
    if (due.includes(token?.[0] ?? "the end")) return token?.[0] ?? "";
    const column = (token?.index ?? text.length) + 1;
    throw new Failure("error", `${token?.[0] ?? "it ends"} where ${due.join(" or ")} is due`, { column });
  }
  const open: Oracle[] = [];
  for (;;) {
    let oracle: Oracle = { choice: take(...Object.keys(ARITIES)) as Choice, rest: [] };
    while (oracle.rest.length === ARITIES[oracle.choice]) {
      if (oracle.rest.length > 0) take(")");
      const outer = open.pop();
      if (!outer) {
        take("the end");
        return oracle;
      }
      outer.rest.push(oracle);
      oracle = outer;
    }
    take(oracle.rest.length === 0 ? "(" : ",");
    open.push(oracle);
  }
}

function printOracle(prefixOrder: Iterable<Choice>): string {
  const pieces: string[] = [];
  const missing: number[] = [];
  for (const choice of prefixOrder) {
    pieces.push(choice === "emp" ? choice : `${choice}(`);
    missing.push(ARITIES[choice]);
    if (choice !== "emp") continue;
    for (missing.pop(); missing.at(-1) === 1; missing.pop()) pieces.push(")");
    if (missing.length === 0) continue;
    missing[missing.length - 1]--;
    pieces.push(",");
  }
  return pieces.join("");
}

/** A proof with positive connectives makes the very choices that an oracle lists. */
function* choicesMade(proof: MaximalProof): Generator<Choice> {
  for (const { name, side } of cutFree(proof).rules) {
    if (side) yield side === "left" ? "l" : "r";
    else if (name === "and+") yield "c";
    else if (name === "init" || name === "true") yield "emp";
  }
}

/**
 * Any other proof tells which literals matter. Taking the atoms that a branch has assumed as true and all others as
 * false, those literals make the statement true, and so show the way to an atom that closes or a new one to assume.
 */
function* choicesImplied(proof: MaximalProof): Generator<Choice> {
  const { statement, pairs } = connectionsOf(proof);
  const relevant = new Set(pairs.flat());
  const atomOf = (literal: Polarized): string =>
    literal.kind === "literal"
      ? printFormula({ ...literal, positive: true })
      : unsupported("the proof has quantifiers, and this family has none");

  function holds(delayed: Polarized, assumed: ReadonlySet<string>): boolean {
    const formula = withoutDelays(delayed);
    proof.tick();
    if (formula.kind === "and") return holds(formula.left, assumed) && holds(formula.right, assumed);
    if (formula.kind === "or") return holds(formula.left, assumed) || holds(formula.right, assumed);
    if (relevant.has(formula)) return assumed.has(atomOf(formula)) === formula.positive;
    return formula.kind === "true";
  }

  const goals: [Polarized, ReadonlySet<string>][] = [[statement, new Set()]];
  for (let goal = goals.pop(); goal; goal = goals.pop()) {
    const [formula, assumed] = [withoutDelays(goal[0]), goal[1]];
    proof.tick(assumed.size + 1);
    if (formula.kind === "and") {
      yield "c";
      goals.push([formula.right, assumed], [formula.left, assumed]);
    } else if (formula.kind === "or") {
      const left = holds(formula.left, assumed);
      yield left ? "l" : "r";
      goals.push([left ? formula.left : formula.right, assumed]);
    } else if (formula.positive || formula.kind === "true") yield "emp";
    else goals.push([statement, new Set(assumed).add(atomOf(formula))]);
  }
}

const schema = object({ oracle: parsed("an oracle string", parseOracle) });

export const oracle: Family<v.InferOutput<typeof schema>> = {
  name: "oracle",
  summary: "Propositional tautologies, by a string of all the choices in a proof",
  schema,
  prove(certificate, proof) {
    proof.conclude([proof.statement(allPositive)], { definition, certificate: certificate.oracle });
  },
  distil(proof) {
    const positive = uniformPolarity(connectionsOf(proof).statement) === "positive";
    return { oracle: printOracle(positive ? choicesMade(proof) : choicesImplied(proof)) };
  },
};
