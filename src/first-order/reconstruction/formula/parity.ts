// Nested equivalences are associative and commutative. Case analysis would need exponentially many cases to show it,
// so two nests are brought into one normal form, a trie of exclusive ors over their operands, by small lemmas.
import {
  absurd,
  close,
  type Fact,
  type Hypothesis,
  type Tableau,
  type Ledger,
} from "../../../fpc/tableau/index.js";
import { type Equivalence, type Nnf, truth } from "../../../logic/nnf.js";
import type { Term } from "../../../logic/term.js";
import { byCases, instanceAt, lemmaOver } from "./refutation.js";
import { parityOf } from "./rewrite.js";
import { childrenOf, exactKey, isEquivalence, negationOf } from "./syntax.js";

/** A hypothesis that says that a formula holds, or that it does not. */
interface Signed {
  readonly hypothesis: Hypothesis;
  readonly formula: Nnf;
  readonly holds: boolean;
}

/** `fact` is the universal closure of `statement`. */
interface Lemma {
  readonly fact: Fact;
  readonly statement: Equivalence;
}

/** A formula's trie, or that of its negation. There is no lemma where the two are the same for plain reasons. */
interface Normal {
  readonly trie: Nnf;
  readonly negated: boolean;
  readonly lemma?: Lemma;
}

const EMPTY = truth(false);

export class Parities {
  private readonly atoms = new Map<string, { readonly number: number; readonly formula: Nnf }>();
  private readonly identities = new Map<Nnf, { readonly key: string; readonly positive: boolean }>();
  private readonly nodes = new Map<Nnf, Map<Nnf, Nnf>>();
  private readonly height: number;

  /** `variables` has the free variables of both nests. `made` gets the lemmas that are added to the ledger. */
  constructor(
    private readonly ledger: Ledger,
    private readonly variables: readonly string[],
    private readonly nests: readonly Nnf[],
    private readonly made: Fact[],
  ) {
    for (const operand of nests.flatMap((nest) => parityOf(nest).operands)) {
      const { key, positive } = this.identify(operand);
      if (!this.atoms.has(key))
        this.atoms.set(key, { number: this.atoms.size, formula: positive ? operand : negationOf(operand) });
    }
    this.height = Math.ceil(Math.log2(this.atoms.size));
  }

  /** Whether all operands cancel, leaving the nests with opposite values. */
  get areOpposite(): boolean {
    const uncancelled = new Set<string>();
    let opposite = false;
    for (const { operands, odd } of this.nests.map(parityOf)) {
      if (odd) opposite = !opposite;
      for (const { key, positive } of operands.map((operand) => this.identify(operand))) {
        if (!uncancelled.delete(key)) uncancelled.add(key);
        if (!positive) opposite = !opposite;
      }
    }
    return opposite && uncancelled.size === 0;
  }

  /** The hypotheses are the opposite nests, with `terms` for the variables. */
  refute(hypotheses: readonly Hypothesis[], terms: readonly Term[]): Tableau {
    const normal = this.nests.map((nest) => this.normalize(nest));
    const given = this.nests.map((formula, i) => ({ hypothesis: hypotheses[i], formula, holds: true }));
    return this.analyse(
      [...given, ...instancesOf(normal, terms)],
      new Set([...this.nests, normal[0].trie]),
      new Map(),
    );
  }

  private normalize(formula: Nnf): Normal {
    if (!isEquivalence(formula)) {
      const { key, positive } = this.identify(formula);
      const atom = this.atoms.get(key) as { readonly number: number; readonly formula: Nnf };
      let trie = atom.formula;
      for (let bit = 0; bit < this.height; bit++)
        trie = (atom.number >> bit) & 1 ? this.node(EMPTY, trie) : this.node(trie, EMPTY);
      return this.establish(formula, trie, !positive, [], []);
    }
    const [left, right] = [this.normalize(formula.left), this.normalize(formula.right)];
    const merged = this.merge(left.trie, right.trie);
    const negated = (left.negated !== right.negated) !== (formula.kind === "iff");
    const opaque = [formula.left, formula.right, left.trie, right.trie, merged.trie];
    return this.establish(formula, merged.trie, negated, [left, right, merged], opaque);
  }

  /** The normal form of the exclusive or of two tries of one height. */
  private merge(a: Nnf, b: Nnf): Normal {
    if (a === EMPTY || b === EMPTY || a === b)
      return { trie: a === b ? EMPTY : a === EMPTY ? b : a, negated: false };
    const [as, bs] = [childrenOf(a), childrenOf(b)];
    const halves = [0, 1].map((i) => this.merge(as[i], bs[i]));
    const tries = halves.map(({ trie }) => trie);
    return this.establish({ kind: "xor", left: a, right: b }, this.node(tries[0], tries[1]), false, halves, [
      ...as,
      ...bs,
      ...tries,
    ]);
  }

  private establish(
    formula: Nnf,
    trie: Nnf,
    negated: boolean,
    from: readonly Normal[],
    opaque: readonly Nnf[],
  ): Normal {
    const statement: Equivalence = { kind: negated ? "xor" : "iff", left: formula, right: trie };
    const fact = lemmaOver(this.ledger, this.variables, negationOf(statement), (hypothesis, terms) =>
      this.analyse(
        [{ hypothesis, formula: statement, holds: false }, ...instancesOf(from, terms)],
        new Set(opaque),
        new Map(),
      ),
    );
    this.made.push(fact);
    return { trie, negated, lemma: { fact, statement } };
  }

  /** Case analysis down to the opaque formulas. */
  private analyse(
    pending: readonly Signed[],
    opaque: ReadonlySet<Nnf>,
    known: ReadonlyMap<Nnf | string, Signed>,
  ): Tableau {
    const values = new Map(known);
    const compound: Signed[] = [];
    for (const signed of pending) {
      const { hypothesis, formula, holds } = signed;
      if (formula === EMPTY) {
        if (holds) return absurd(hypothesis);
      } else if (isEquivalence(formula) && !opaque.has(formula)) compound.push(signed);
      else {
        const { key, positive } = isEquivalence(formula)
          ? { key: formula, positive: true }
          : this.identify(formula);
        const earlier = values.get(key);
        if (earlier && earlier.holds !== (holds === positive)) return close(hypothesis, earlier.hypothesis);
        values.set(key, { ...signed, holds: holds === positive });
      }
    }
    const [{ hypothesis, formula, holds }, ...rest] = compound;
    const { kind, left, right } = formula as Equivalence;
    return byCases(hypothesis, (index, ofLeft, ofRight) => {
      const sides = [
        { hypothesis: ofLeft, formula: left, holds: index === 0 },
        { hypothesis: ofRight, formula: right, holds: (index === 0) === ((kind === "iff") === holds) },
      ];
      return this.analyse([...sides, ...rest], opaque, values);
    });
  }

  /** The same key for an operand and its negation. */
  private identify(operand: Nnf): { readonly key: string; readonly positive: boolean } {
    let identity = this.identities.get(operand);
    if (!identity) {
      const [own, negated] = [exactKey(operand), exactKey(negationOf(operand))];
      this.identities.set(
        operand,
        (identity = { key: own < negated ? own : negated, positive: own < negated }),
      );
    }
    return identity;
  }

  /** Equal tries are one object. */
  private node(left: Nnf, right: Nnf): Nnf {
    if (left === EMPTY && right === EMPTY) return EMPTY;
    const row = this.nodes.get(left) ?? new Map<Nnf, Nnf>();
    const node = row.get(right) ?? { kind: "xor", left, right };
    this.nodes.set(left, row.set(right, node));
    return node;
  }
}

function instancesOf(normals: readonly Normal[], terms: readonly Term[]): Signed[] {
  return normals.flatMap(({ lemma }) =>
    lemma ? [{ hypothesis: instanceAt(lemma.fact, terms), formula: lemma.statement, holds: true }] : [],
  );
}
