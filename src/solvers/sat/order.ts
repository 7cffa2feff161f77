import { grown } from "../../base/lists.js";

const ACTIVITY_CEILING = 1e100;
const ABSENT = -1;

/** The variables in a heap, with those of the latest conflicts on top (VSIDS). */
export class Order {
  activities: Float64Array = new Float64Array(8);
  private heap: Int32Array = new Int32Array(16);
  private places: Int32Array = new Int32Array(16);
  private size = 0;
  private variables = 0;
  private increment = 1;

  /** The most active variable, or -1. */
  get top(): number {
    return this.size > 0 ? this.heap[0] : ABSENT;
  }

  /** Takes in the variables below `count` that are new. */
  extend(count: number): void {
    if (count > this.activities.length) this.activities = grown(this.activities, count);
    if (count > this.heap.length) {
      this.heap = grown(this.heap, count);
      this.places = grown(this.places, count);
    }
    while (this.variables < count) this.raise(this.variables++, this.size++);
  }

  insert(variable: number): void {
    if (this.places[variable] === ABSENT) this.raise(variable, this.size++);
  }

  pop(): void {
    const { heap, places, activities } = this;
    places[heap[0]] = ABSENT;
    const size = --this.size;
    if (size === 0) return;
    const variable = heap[size];
    const activity = activities[variable];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && activities[heap[child + 1]] > activities[heap[child]]) child++;
      if (activities[heap[child]] <= activity) break;
      places[(heap[place] = heap[child])] = place;
      place = child;
    }
    places[(heap[place] = variable)] = place;
  }

  bump(variable: number): void {
    this.activities[variable] += this.increment;
    if (this.places[variable] !== ABSENT) this.raise(variable, this.places[variable]);
  }

  /** Makes all bumps so far count for less, by this factor. */
  decay(factor: number): void {
    this.increment /= factor;
    if (this.increment < ACTIVITY_CEILING) return;
    this.increment /= ACTIVITY_CEILING;
    for (let variable = 0; variable < this.variables; variable++)
      this.activities[variable] /= ACTIVITY_CEILING;
  }

  private raise(variable: number, from: number): void {
    const { heap, places, activities } = this;
    const activity = activities[variable];
    let place = from;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (activities[heap[parent]] >= activity) break;
      places[(heap[place] = heap[parent])] = place;
      place = parent;
    }
    places[(heap[place] = variable)] = place;
  }
}
