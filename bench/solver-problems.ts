// Families of SAT problems, each made from a size and a seed.
import type { Clause, Random } from "../test/theories/classical/sat/support.js";

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function shuffled<T>(random: Random, items: readonly T[]): T[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** Gates as clauses. A wire is a DIMACS literal, and a number is its wires from the lowest bit up. */
class Circuit {
  readonly clauses: Clause[] = [];
  private wires = 0;
  readonly zero = this.wire();

  constructor() {
    this.clauses.push([-this.zero]);
  }

  wire(): number {
    return ++this.wires;
  }

  number(bits: number): number[] {
    return range(bits).map(() => this.wire());
  }

  and(a: number, b: number): number {
    const out = this.wire();
    this.clauses.push([-out, a], [-out, b], [out, -a, -b]);
    return out;
  }

  or(a: number, b: number): number {
    return -this.and(-a, -b);
  }

  xor(a: number, b: number): number {
    const out = this.wire();
    this.clauses.push([-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]);
    return out;
  }

  /** As wide as `a`. */
  sum(a: number[], b: number[]): number[] {
    let carry = this.zero;
    return a.map((bit, i) => {
      const half = this.xor(bit, b[i] ?? this.zero);
      const out = this.xor(half, carry);
      carry = this.or(this.and(bit, b[i] ?? this.zero), this.and(half, carry));
      return out;
    });
  }

  product(a: number[], b: number[], bits: number): number[] {
    let total = range(bits).map(() => this.zero);
    b.forEach((factor, shift) => {
      const row = a.slice(0, bits - shift).map((bit) => this.and(bit, factor));
      total = [...total.slice(0, shift), ...this.sum(total.slice(shift), row)];
    });
    return total;
  }

  /** The clauses, with the claim that two numbers differ. */
  miter(a: number[], b: number[]): Clause[] {
    const differences = a.map((bit, i) => this.xor(bit, b[i]));
    return [...this.clauses, differences];
  }
}

/** That `a × b` and `b × a` differ. */
export function multiplierMiter(bits: number): Clause[] {
  const circuit = new Circuit();
  const [a, b] = [circuit.number(bits), circuit.number(bits)];
  return circuit.miter(circuit.product(a, b, bits), circuit.product(b, a, bits));
}

/** That adding some numbers in two orders gives different sums. */
export function adderMiter(bits: number, count: number): Clause[] {
  const circuit = new Circuit();
  const numbers = range(count).map(() => circuit.number(bits));
  const total = (terms: number[][]): number[] => terms.reduce((a, b) => circuit.sum(a, b));
  return circuit.miter(total(numbers), total(numbers.toReversed()));
}

/** That a number has two factors, each of about half its bits. */
export function factoring(number: bigint): Clause[] {
  const circuit = new Circuit();
  const bits = Math.ceil(number.toString(2).length / 2) + 1;
  const product = circuit.product(circuit.number(bits), circuit.number(bits), 2 * bits);
  return [...circuit.clauses, ...product.map((bit, i) => [(number >> BigInt(i)) & 1n ? bit : -bit])];
}

/** That the parity of some bits depends on their order. */
export function parity(random: Random, bits: number): Clause[] {
  const circuit = new Circuit();
  const inputs = circuit.number(bits);
  const total = (wires: number[]): number[] => [wires.reduce((a, b) => circuit.xor(a, b))];
  return circuit.miter(total(inputs), total(shuffled(random, inputs)));
}

export function colouring(random: Random, vertices: number, edges: number, colours: number): Clause[] {
  const has = (vertex: number, colour: number): number => vertex * colours + colour + 1;
  return [
    ...range(vertices).map((vertex) => range(colours).map((colour) => has(vertex, colour))),
    ...range(edges).flatMap(() => {
      const from = random(vertices);
      const to = (from + 1 + random(vertices - 1)) % vertices;
      return range(colours).map((colour) => [-has(from, colour), -has(to, colour)]);
    }),
  ];
}

/** That two colours for the numbers up to `count` avoid progressions of these lengths (van der Waerden). */
export function progressions(count: number, lengths: readonly [number, number]): Clause[] {
  const clauses: Clause[] = [];
  lengths.forEach((length, colour) => {
    for (let step = 1; step < count; step++)
      for (let first = 1; first + (length - 1) * step <= count; first++)
        clauses.push(range(length).map((i) => (colour ? -1 : 1) * (first + i * step)));
  });
  return clauses;
}
