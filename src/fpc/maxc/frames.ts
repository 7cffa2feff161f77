import type { Chunk } from "../../base/chunk.js";
import { Failure, type Place } from "../../base/failure.js";
import { LKF_MODE, MAGIC, VERSION } from "./codes.js";
import { Words } from "./words.js";

const WORDS_PER_FRAME = 16_384;

/** Gathers LKF steps into frames, and remembers where in the user's proof each came from. */
export class Frames {
  private readonly frame = new Words();
  private places: Place[] = [];
  private introduced: string[] = [];
  private stepsBefore = 0;
  private lengthPosition: number;
  private readonly full: Chunk[] = [];

  constructor() {
    for (const word of [MAGIC, VERSION, LKF_MODE]) this.frame.push(word);
    this.lengthPosition = this.frame.length;
    this.frame.push(0);
  }

  /** `introduced` names the step's new symbol, which the certificate only numbers. */
  add(step: Words, place: Place, introduced?: string): void {
    if (introduced !== undefined) this.introduced.push(introduced);
    this.frame.append(step);
    this.places.push(place);
    if (this.frame.length >= WORDS_PER_FRAME) this.endFrame();
  }

  endFrame(): void {
    const { frame, places, introduced, stepsBefore } = this;
    if (places.length === 0) return;
    frame.set(this.lengthPosition, frame.length - this.lengthPosition - 1);
    this.full.push({
      bytes: frame.toBytes(),
      // The engine had accepted the step, so the fault is not shown to lie with the user's proof.
      explain: ({ step, reason }) =>
        new Failure(
          "undecided",
          `the kernel refused the elaborated step: ${reason}`,
          places[step - stepsBefore],
        ),
      legend: () => ({ places: new Map(places.map((place, i) => [stepsBefore + i, place])), introduced }),
    });
    this.stepsBefore += places.length;
    this.places = [];
    this.introduced = [];
    this.lengthPosition = 0;
    frame.clear().push(0);
  }

  takeFull(): Chunk[] {
    return this.full.splice(0);
  }
}
