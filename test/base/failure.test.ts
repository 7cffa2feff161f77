import { expect, test, vi } from "vitest";
import { Failure } from "../../src/base/failure.js";

test("a failure from another copy of the module is a Failure, and no other error is", async () => {
  vi.resetModules();
  const { Failure: Copy } = await import("../../src/base/failure.js");
  expect(Copy).not.toBe(Failure);
  expect(new Copy("error", "why") instanceof Failure).toBe(true);
  expect([new Error("why"), null, "why"].some((value) => value instanceof Failure)).toBe(false);
});

test("a subclass knows only its own", () => {
  class Special extends Failure {}
  expect(new Failure("error", "why") instanceof Special).toBe(false);
  expect([Special, Failure].every((kind) => new Special("error", "why") instanceof kind)).toBe(true);
});
