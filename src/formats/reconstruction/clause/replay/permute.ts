/** Reasoning modulo associativity and commutativity. */
import type { Budget } from "../../../../budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, type Instance, isUnitEquation, matchedInstance, simplified } from "../clause.js";
import { type Head, isDisequation, orientations, type Term, variable } from "../terms.js";

/** The instance of a law at these operands. */
type Law = (...operands: Term[]) => Instance;

interface Laws {
  /** `x · y = y · x` */
  readonly commute: Law;
  /** `(x · y) · z = x · (y · z)` */
  readonly associate: Law | undefined;
}

/** Drops each literal `s ≠ t` whose sides are equal by those of the axioms that are laws of the two kinds. */
export function dropPermuted(clause: Clause, axioms: readonly Clause[], budget: Budget): Clause {
  const laws = lawsAmong(axioms);
  const used: Instance[] = [];
  const rest = clause.literals.filter((literal) => {
    if (!isDisequation(literal)) return true;
    const sorter = new Sorter(laws, budget);
    if (sorter.normalize(literal.args[0]) !== sorter.normalize(literal.args[1])) return true;
    for (const instance of sorter.used) used.push(instance);
    return false;
  });
  return simplified(clause, rest, used);
}

function lawsAmong(axioms: readonly Clause[]): Map<Head, Laws> {
  const laws = new Map<Head, Laws>();
  const units = axioms.filter(isUnitEquation);
  for (const { literals } of units) {
    const { head } = literals[0].args[0];
    if (head.arity !== 2) continue;
    const times = (a: Term, b: Term): Term => head.apply([a, b]);
    const commute = findLaw(units, (x, y) => [times(x, y), times(y, x)]);
    const associate = findLaw(units, (x, y, z) => [times(times(x, y), z), times(x, times(y, z))]);
    if (commute !== undefined) laws.set(head, { commute, associate });
  }
  return laws;
}

function findLaw(units: readonly Clause[], sides: (...operands: Term[]) => Term[]): Law | undefined {
  const instanceOf = (unit: Clause, operands: Term[]): Instance | undefined => {
    const bindings = new Bindings();
    const [equation] = unit.literals;
    const wanted = orientations(equation.head.apply(sides(...operands)));
    return wanted.some((target) => bindings.match(equation, target))
      ? matchedInstance(unit, bindings)
      : undefined;
  };
  for (const unit of units) {
    const general = instanceOf(unit, [0, 1, 2].map(variable));
    if (general !== undefined) return (...operands) => instanceOf(unit, operands) ?? general;
  }
  return undefined;
}

/** Brings products to the form `a · (b · (c · …))` with sorted factors, and records the laws' instances that it uses. */
class Sorter {
  readonly used: Instance[] = [];

  constructor(
    private readonly laws: ReadonlyMap<Head, Laws>,
    private readonly budget: Budget,
  ) {}

  normalize(term: Term): Term {
    if (term.args.length === 0) return term;
    const args = term.args.map((arg) => this.normalize(arg));
    const laws = this.laws.get(term.head);
    return laws === undefined ? term.head.apply(args) : this.multiply(term.head, laws, args[0], args[1]);
  }

  /** The normal form of the product of two normal forms. */
  private multiply(head: Head, laws: Laws, a: Term, b: Term): Term {
    const { commute, associate } = laws;
    this.budget.tick(10);
    if (associate !== undefined && a.head === head) {
      const [first, rest] = a.args;
      this.used.push(associate(first, rest, b));
      return this.multiply(head, laws, first, this.multiply(head, laws, rest, b));
    }
    if (associate !== undefined && b.head === head) {
      const [first, rest] = b.args;
      if (a.id <= first.id) return head.apply([a, b]);
      this.used.push(associate(a, first, rest), commute(a, first), associate(first, a, rest));
      return head.apply([first, this.multiply(head, laws, a, rest)]);
    }
    if (a.id <= b.id) return head.apply([a, b]);
    this.used.push(commute(a, b));
    return head.apply([b, a]);
  }
}
