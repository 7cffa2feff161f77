import {
  ANY,
  type Definition,
  type Fact,
  factsOf,
  Failure,
  type Family,
  type Nnf,
  parseClause,
  parseOpenFormula,
  parseTerm,
  passing,
  type Polarized,
  reject,
  type Stored,
  toNnf,
  variablesOf,
  withoutDelays,
} from "maxchecker/fpc";

/** What becomes of one literal. An extension has a branch for each literal of its clause. */
type Branch = { rule: "connect" | "reduce" } | Extension;
type Extension = { rule: "extend"; clause: string; branches: Branch[] };

type Step = { name: string; line: number } & (
  | { kind: "skolem" | "define"; variables: string[]; formula: Nnf }
  | { kind: "clause"; parents: string[]; formula: Nnf }
  | { kind: "start"; tree: Extension }
);

function readText(text: string): Step[] {
  const steps: Step[] = [];
  /** The extensions above the current line, each with its indentation. */
  let open: [number, Extension][] = [];

  function readLine(content: string, line: number): void {
    const [head, formula = ""] = content.split(/:(.*)/);
    const [kind, name = "", from, ...parents] = head.trim().split(/\s+/);
    const indentation = content.search(/\S/);
    open = open.filter(([above]) => above < indentation);
    const siblings = open.at(-1)?.[1].branches;
    if (kind === "skolem" || kind === "define") {
      const term = parseTerm(head.replace(kind, ""));
      if (term.kind === "variable" || term.args.some((arg) => arg.kind !== "variable"))
        throw new Failure("error", "expected a symbol with variables as its arguments");
      const variables = [...variablesOf(term.args)];
      steps.push({ kind, name: term.symbol, line, variables, formula: toNnf(parseOpenFormula(formula)) });
    } else if (kind === "clause" && (from ?? "from") === "from") {
      steps.push({ kind, name, line, parents, formula: toNnf(parseClause(formula)) });
    } else if (kind === "start" || (kind === "extend" && siblings)) {
      const tree: Extension = { rule: "extend", clause: name, branches: [] };
      if (kind === "start") steps.push({ kind, name: "connections", line, tree });
      else siblings?.push(tree);
      open.push([indentation, tree]);
    } else if ((kind === "connect" || kind === "reduce") && siblings) siblings.push({ rule: kind });
    else throw new Failure("error", `"${head.trim()}" makes no sense here`);
  }

  text.split(/\r\n?|\n/).forEach((content, i) => {
    try {
      if (!/^\s*(%|$)/.test(content)) readLine(content, i + 1);
    } catch (error) {
      // A parser counts lines within the formula that it was given.
      throw error instanceof Failure ? new Failure(error.verdict, error.reason, { line: i + 1 }) : error;
    }
  });
  return steps;
}

type State = Branch | { rule: "split"; branches: Branch[] } | { rule: "close"; against: Stored };

function literalsIn(formula: Polarized): number {
  const core = withoutDelays(formula);
  return core.kind === "and" ? literalsIn(core.left) + literalsIn(core.right) : 1;
}

const definition: Definition<State> = {
  ...passing,
  *decideExpert(state, sequent) {
    if (state.rule === "extend")
      yield [`clause ${state.clause}`, { rule: "split", branches: state.branches }];
    else if (state.rule === "split") yield [sequent.newest("copy")!, state];
    else {
      const [leaf, ...path] = sequent.stored("path");
      for (const other of state.rule === "connect" ? path.slice(0, 1) : path) {
        const [atom, against] = leaf.formula.positive ? [leaf, other] : [other, leaf];
        yield [atom, { rule: "close", against }];
      }
    }
  },
  storeClerk(state, { current }) {
    if (state.rule !== "split") return [];
    if (current?.formula.kind !== "literal") return [["copy", state]];
    return state.branches.length === 1 ? [["path", state.branches[0]]] : [];
  },
  someExpert: (state) => [[ANY, state]],
  andExpert(state, { current }) {
    if (state.rule !== "split" || current?.formula.kind !== "and") return [];
    const left = literalsIn(current.formula.left);
    const share = (from: number, to?: number): State => ({
      ...state,
      branches: state.branches.slice(from, to),
    });
    return [[share(0, left), share(left)]];
  },
  initExpert: (state) => (state.rule === "close" ? [state.against] : []),
};

const connections: Family<Step[]> = {
  name: "connections",
  readText,
  prove(steps, proof) {
    const facts = factsOf(proof);
    const known = new Map<string, Fact>();
    const clauses = new Map<string, Fact>();

    function input(name: string): Fact {
      if (proof.problem.conjectures.some((goal) => goal.name === name)) return facts.negatedGoal();
      const index = proof.problem.axioms.findIndex((axiom) => axiom.name === name);
      return index >= 0 ? facts.axiom(index) : reject(`nothing is named ${name}`);
    }

    for (const step of steps) {
      const { name } = step;
      proof.at(name, step.line);
      if (step.kind === "start") {
        const premises = [...clauses].map(([clause, { slot }]) => ({ index: `clause ${clause}`, slot }));
        return proof.conclude([], { definition, certificate: step.tree, premises });
      }
      if (step.kind === "clause") {
        const parents = step.parents.map((parent) => known.get(parent) ?? input(parent));
        clauses.set(name, facts.derive(step.formula, parents));
      } else if (step.kind === "skolem") known.set(name, facts.skolemize(name, step.variables, step.formula));
      else known.set(name, facts.define(name, step.variables, step.formula));
    }
    proof.at(undefined);
    reject("the proof has no start clause");
  },
};

export default connections;
