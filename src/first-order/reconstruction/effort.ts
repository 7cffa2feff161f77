/**
 * Every method gets a quick try at a step before any gets a thorough one, so that a step which is easy for one of them
 * never waits long for another. Either try has a fixed amount of work, and a little more for each symbol of the step.
 */
export type Effort = "quick" | "thorough";
