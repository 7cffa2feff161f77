import type { Budget } from "../../base/budget.js";

/** What an option takes for granted: an answer to each of some questions. */
export type Decisions = ReadonlyMap<string, string>;

/**
 * The ways to pick one option for each piece so that no two decide differently. It propagates what all of a piece's
 * options agree on, then branches on the piece with the fewest.
 */
export function* agreeing<Option extends { readonly decisions: Decisions }>(
  given: readonly (readonly Option[])[],
  budget: Budget,
  decided = new Map<string, string>(),
): Generator<Option[]> {
  let domains = given;
  for (let known = -1; known < decided.size;) {
    known = decided.size;
    domains = domains.map((all) => {
      budget.tick(all.length);
      const options = all.filter(({ decisions }) =>
        [...decisions].every(([key, value]) => (decided.get(key) ?? value) === value),
      );
      for (const [key, value] of options.at(0)?.decisions ?? [])
        if (options.every(({ decisions }) => decisions.get(key) === value)) decided.set(key, value);
      return options;
    });
    if (domains.some((options) => options.length === 0)) return;
  }
  const settled = domains.map((options) =>
    options.find(({ decisions }) => [...decisions.keys()].every((key) => decided.has(key))),
  );
  const open = domains.filter((_, i) => !settled[i]);
  if (open.length === 0) {
    yield settled as Option[];
    return;
  }
  const fewest = open.reduce((best, options) => (options.length < best.length ? options : best));
  for (const { decisions } of fewest) yield* agreeing(domains, budget, new Map([...decided, ...decisions]));
}

export function firstAgreeing<Option extends { readonly decisions: Decisions }>(
  domains: readonly (readonly Option[])[],
  budget: Budget,
): Option[] | undefined {
  for (const options of agreeing(domains, budget)) return options;
  return undefined;
}
