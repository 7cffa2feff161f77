import type { Variables } from "../clauses/variables.js";
import type { Lemma } from "../hinted.js";

const MADE_TRUE = -2;
const MADE_FALSE = MADE_TRUE ^ 1;

/** A substitution that turns a model of the live clauses into one that satisfies a lemma too. It works on codes. */
export class Witness {
  private readonly images = new Map<number, number>();

  /** The first of `truths` is the lemma's pivot. `pairs` alternates literals and their images. */
  constructor(
    readonly truths: readonly number[],
    readonly pairs: readonly number[] = [],
  ) {
    for (const literal of truths) this.map(literal, MADE_TRUE);
    for (let i = 0; i < pairs.length; i += 2) this.map(pairs[i], pairs[i + 1]);
  }

  static of(lemma: Lemma, variables: Variables): Witness {
    const encode = (literal: number): number => variables.encode(literal);
    return new Witness(
      Array.from(lemma.witness.view(), encode),
      Array.from(lemma.substitution.view(), encode),
    );
  }

  /** A clause without any of these literals is unchanged or satisfied. */
  weakened(): number[] {
    return [...this.images].filter(([, image]) => image !== MADE_TRUE).map(([literal]) => literal);
  }

  /** The clause's image, or undefined where it is unchanged or satisfied. */
  apply(clause: Int32Array): Int32Array | undefined {
    if (!clause.some((literal) => this.images.has(literal))) return undefined;
    const image = clause.map((literal) => this.images.get(literal) ?? literal);
    return image.includes(MADE_TRUE) ? undefined : image.filter((literal) => literal !== MADE_FALSE);
  }

  writeTo(lemma: Lemma, variables: Variables): void {
    if (this.truths.length === 1 && this.pairs.length === 0) return;
    for (const code of this.truths) lemma.witness.push(variables.decode(code));
    for (const code of this.pairs) lemma.substitution.push(variables.decode(code));
  }

  private map(literal: number, image: number): void {
    this.images.set(literal, image).set(literal ^ 1, image ^ 1);
  }
}
