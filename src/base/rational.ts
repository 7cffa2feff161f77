/** An exact fraction, in lowest terms and with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);
  static readonly MINUS_ONE = new Rational(-1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** The denominator must not be 0. */
  static of(numerator: bigint, denominator = 1n): Rational {
    if (denominator === 1n) return new Rational(numerator, 1n);
    const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    return new Rational(numerator / divisor, denominator / divisor);
  }

  get sign(): number {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  get isWhole(): boolean {
    return this.denominator === 1n;
  }

  plus({ numerator, denominator }: Rational): Rational {
    if (denominator === this.denominator) return Rational.of(this.numerator + numerator, denominator);
    return Rational.of(
      this.numerator * denominator + numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated());
  }

  times({ numerator, denominator }: Rational): Rational {
    return Rational.of(this.numerator * numerator, this.denominator * denominator);
  }

  over({ numerator, denominator }: Rational): Rational {
    return Rational.of(this.numerator * denominator, this.denominator * numerator);
  }

  negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.sign < 0 ? this.negated() : this;
  }

  floor(): Rational {
    const quotient = this.numerator / this.denominator;
    return Rational.of(quotient * this.denominator > this.numerator ? quotient - 1n : quotient);
  }

  /** Negative, zero or positive, as this is below, at or above the other. */
  compare({ numerator, denominator }: Rational): number {
    const [left, right] = [this.numerator * denominator, numerator * this.denominator];
    return left < right ? -1 : left > right ? 1 : 0;
  }

  toString(): string {
    return this.isWhole ? String(this.numerator) : `${String(this.numerator)}/${String(this.denominator)}`;
  }
}

/** Never negative. */
export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
