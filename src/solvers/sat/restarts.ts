const FIRST_SPELL = 2000;
const FAST_WINDOW = 32;
const SLOW_WINDOW = 8192;
const MARGIN = 1.1;
const LEAST_RUN = 8;
const LUBY_UNIT = 512;

/**
 * When to take back all decisions. Two modes take turns, in ever longer spells of equal work. The focused one restarts
 * as soon as the learned clauses get worse than usual, which suits refutations. The stable one restarts seldom, by
 * Luby's sequence, which suits models and problems without structure.
 */
export class Restarts {
  isStable = false;
  private conflicts = 0;
  private sinceRestart = 0;
  private recentGlue = 0;
  private usualGlue = 0;
  /** The work of the first spell, which is measured in conflicts. */
  private spellUnit = 0;
  private spells = 0;
  private spellEnd = Infinity;
  /** Knuth's pair for Luby's sequence, whose current term is `run`. */
  private runs = 1;
  private run = 1;

  noteConflict(glue: number): void {
    this.conflicts++;
    this.sinceRestart++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, FAST_WINDOW);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, SLOW_WINDOW);
  }

  /** Whether to restart now, after this much work in all. */
  take(work: number): boolean {
    if (this.spells === 0 ? this.conflicts >= FIRST_SPELL : work >= this.spellEnd) this.changeMode(work);
    else if (this.isStable) {
      if (this.sinceRestart < LUBY_UNIT * this.run) return false;
      if ((this.runs & -this.runs) === this.run) [this.runs, this.run] = [this.runs + 1, 1];
      else this.run *= 2;
    } else if (this.sinceRestart < LEAST_RUN || this.recentGlue <= MARGIN * this.usualGlue) return false;
    this.sinceRestart = 0;
    return true;
  }

  private changeMode(work: number): void {
    this.spellUnit ||= work;
    this.isStable = !this.isStable;
    this.spellEnd = work + this.spellUnit * (1 + (++this.spells >> 1)) ** 2;
  }
}
