import { expect } from "vitest";

/**
 * For a test that sets a time limit, and needs something to happen before that is up. On a busy machine it may not.
 * `attempt` then answers false, and gets twice the seconds.
 */
export async function withEnoughTime(attempt: (seconds: string) => Promise<boolean>) {
  for (let seconds = 1; !(await attempt(String(seconds))); seconds *= 2) expect(seconds).toBeLessThan(64);
}
