// A cited name may mean several steps: provers keep the problem's names, and a problem may give two formulas one name.
// Each way to choose is a reading of the citing step. They are tried from the likeliest on, each as a small proof of its
// own, so that a step is rejected only if it is wrong under all of them.
import type { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import { and, atom, FALSE, not } from "../../logic/formula.js";
import { toNnf } from "../../logic/nnf.js";
import { printFormula } from "../../logic/print.js";
import type { Step } from "../../logic/derivation.js";
import { Multimap } from "../../base/multimap.js";
import { nameOf } from "../reconstruction/derivation/graph.js";
import { shapesOf } from "../reconstruction/derivation/leaves.js";
import { reconstruct } from "../reconstruction/index.js";
import { isFalsity, symbolsIn } from "./atoms.js";
import { citedBy, inference, recited } from "./sources.js";

/** The steps that a name may mean in some dialect, though it is not theirs, the likeliest first. */
export type Guesses = (name: string) => readonly Step[];
/** A step for each name that is cited, in order. Undefined where the proof has none. */
type Reading = readonly (Step | undefined)[];

/** For one step, this many readings are compared by their looks, and the likeliest `MAX_TRIED` are tried. */
const MAX_COMPARED = 256;
const MAX_TRIED = 48;

/** The steps with distinct names, each citing the parents that it means. The second step named `a` becomes `a#2`. */
export function withOneReading(
  printed: Step[],
  guesses: readonly Guesses[],
  file: string,
  budget: Budget,
): Step[] {
  const names = new Set(printed.map(({ name }) => name));
  const guessed = new Map<string, readonly Step[]>();
  const guess: Guesses = (name) => {
    if (!guessed.has(name))
      guessed.set(
        name,
        guesses.flatMap((dialect) => dialect(name)),
      );
    return guessed.get(name) ?? [];
  };
  const isGuessed = (name: string): boolean => guess(name).length > 0;
  if (names.size === printed.length && !printed.some((step) => citedBy(step).some(isGuessed))) return printed;

  const steps = withoutRepeats(printed);
  const readings = new Readings(steps, guess, file, budget);
  const chosen = new Map<Step, Reading>();
  const needed = new Set(steps.filter(isFalsity));
  for (const step of needed) {
    const reading = readings.best(step);
    chosen.set(step, reading);
    for (const parent of reading) if (parent) needed.add(parent);
  }
  return steps.map((step) => {
    const parents = (chosen.get(step) ?? readings.any(step)).values();
    const renamed = recited(step, (name) => readings.distinctName(parents.next().value) ?? name);
    return { ...renamed, name: readings.distinctName(step) ?? step.name };
  });
}

function withoutRepeats(steps: readonly Step[]): Step[] {
  const counts = new Map<string, number>();
  for (const { name } of steps) counts.set(name, (counts.get(name) ?? 0) + 1);
  const seen = new Set<string>();
  return steps.filter(({ name, role, formula, source }) => {
    if (counts.get(name) === 1) return true;
    const key = JSON.stringify([name, role, printFormula(formula), source]);
    return !seen.has(key) && seen.add(key);
  });
}

class Readings {
  private readonly named = new Multimap<string, Step>();
  private readonly distinctNames = new Map<Step | undefined, string>();
  private readonly features = new Map<Step, ReadonlySet<string>>();
  /** The symbols of the leaves. No reading may take one of them for new. */
  private readonly given: ReadonlySet<string>;
  /** What each guessed name was last found to mean. */
  private readonly found = new Map<string, Step>();

  constructor(
    steps: readonly Step[],
    private readonly guess: Guesses,
    private readonly file: string,
    private readonly budget: Budget,
  ) {
    this.given = symbolsIn(steps.filter(({ source }) => !source || nameOf(source) === "file"));
    for (const step of steps) {
      this.named.add(step.name, step);
      const { length } = this.named.get(step.name);
      this.distinctNames.set(step, length > 1 ? `${step.name}#${length}` : step.name);
    }
  }

  distinctName(step: Step | undefined): string | undefined {
    return this.distinctNames.get(step);
  }

  /** For a step that no refutation needs. */
  any(step: Step): Reading {
    return citedBy(step).map((name) => this.named.get(name).at(0) ?? this.guess(name).at(0));
  }

  /** One under which the step follows, or else one under which it is merely hard, or else the likeliest. */
  best(step: Step): Reading {
    const cited = citedBy(step);
    const choices = cited.map((name) => this.meaningsOf(name, step));
    const count = choices.reduce((product, { length }) => product * Math.max(1, length), 1);
    const first = choices.map((meanings) => meanings.at(0));
    if (count === 1) return first;
    const isGuessed = cited.some((name) => this.guess(name).length > 0);
    if (isGuessed && this.verdictOn(step, first) === "follows") return first;
    const likeliest = this.ranked(step, cited, choices).slice(0, MAX_TRIED);
    let hard: Reading | undefined;
    for (const reading of likeliest) {
      const verdict = this.verdictOn(step, reading);
      if (verdict === "undecided") hard ??= reading;
      if (verdict !== "follows") continue;
      for (const [i, parent] of reading.entries())
        if (parent && this.named.get(cited[i]).length === 0) this.found.set(cited[i], parent);
      return reading;
    }
    if (hard ?? count <= likeliest.length) return hard ?? likeliest[0];
    const unclear = cited[choices.findIndex(({ length }) => length > 1)];
    const place = { step: step.name, file: this.file, line: step.line };
    throw new Failure("undecided", `could not tell which step is meant by ${unclear}`, place);
  }

  /** A later step that has parents is meant only if no other is there: it could be derived from the citing one. */
  private meaningsOf(name: string, citing: Step): readonly Step[] {
    const named = [...new Set([...this.guess(name), ...this.named.get(name)])];
    if (named.length < 2) return named;
    const others = named.filter((step) => step !== citing);
    const safe = others.filter((step) => step.line <= citing.line || citedBy(step).length === 0);
    return safe.length > 0 ? safe : others;
  }

  private ranked(step: Step, cited: readonly string[], choices: readonly (readonly Step[])[]): Reading[] {
    const own = this.featuresOf(step);
    const distanceOf = (reading: Reading): number => {
      this.budget.tick(own.size + reading.length);
      const theirs = new Set(reading.flatMap((parent) => (parent ? [...this.featuresOf(parent)] : [])));
      const shared = [...own].filter((feature) => theirs.has(feature)).length;
      const known = reading.filter((parent, i) => parent && this.found.get(cited[i]) === parent).length;
      return theirs.size - 4 * shared - 1000 * known;
    };
    const closest = (readings: readonly Reading[]): Reading[] =>
      readings
        .map((reading) => ({ reading, distance: distanceOf(reading) }))
        .sort((a, b) => a.distance - b.distance)
        .slice(0, MAX_COMPARED)
        .map(({ reading }) => reading);
    let readings: Reading[] = [choices.map((meanings) => (meanings.length === 1 ? meanings[0] : undefined))];
    for (const [i, meanings] of choices.entries()) {
      if (meanings.length < 2) continue;
      const likely = closest(meanings.map((parent) => readings[0].with(i, parent))).map(
        (reading) => reading[i],
      );
      readings = closest(readings.flatMap((reading) => likely.map((parent) => reading.with(i, parent))));
    }
    return readings;
  }

  private featuresOf(step: Step): ReadonlySet<string> {
    let features = this.features.get(step);
    if (!features) {
      const used = step.role === "conjecture" ? not(step.formula) : step.formula;
      this.features.set(step, (features = new Set([...symbolsIn([step]), ...shapesOf(toNnf(used))])));
    }
    return features;
  }

  /** Reconstructs the step from a problem that has just these parents, and one false axiom that holds its old symbols. */
  private verdictOn(step: Step, reading: Reading): "follows" | Failure["verdict"] {
    const stated = (name: string, { role, formula }: Pick<Step, "role" | "formula">): Step => ({
      name,
      language: "fof",
      role: role === "conjecture" ? role : "axiom",
      formula,
      line: step.line,
    });
    const parents = [...new Set(reading)].flatMap((parent) =>
      parent ? stated(`parent ${this.distinctName(parent)}`, parent) : [],
    );
    const old = [...symbolsIn([step])].filter((symbol) => this.given.has(symbol));
    const stop = stated("stop", {
      role: "axiom",
      formula: and([FALSE, ...old.map((symbol) => atom(symbol))]),
    });
    const leaves = [...parents, stop];
    const problem = {
      axioms: leaves.filter(({ role }) => role === "axiom"),
      conjectures: leaves.filter(({ role }) => role === "conjecture"),
    };
    const cited = reading.values();
    const tried = {
      ...recited(step, () => `parent ${this.distinctName(cited.next().value)}`),
      name: "tried",
    };
    const end = { ...stop, name: "end", formula: FALSE, source: inference("end", [stop.name, tried.name]) };
    try {
      Array.from(reconstruct(problem, [[...leaves, tried, end]], {}, this.budget, this.file));
      return "follows";
    } catch (error) {
      if (!(error instanceof Failure) || error.details.limit !== undefined) throw error;
      return error.verdict;
    }
  }
}
