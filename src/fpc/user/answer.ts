// The family's side: runs a user's code, and turns whatever comes of that into an answer.
import type { Budget } from "../../base/budget.js";
import { concatenate } from "../../base/bytes.js";
import { messageOf } from "../../base/cause.js";
import type { Chunk } from "../../base/chunk.js";
import { Failure, type Place } from "../../base/failure.js";
import { BadField, limited, runFamily } from "../elaborate.js";
import type { Family } from "../family.js";
import { certificateIn, translated } from "../runner.js";
import type { Trace } from "../trace.js";
import type { Answer, Question, Written } from "./messages.js";
import { misspeltField } from "./spelling.js";
import { Watch } from "./watch.js";

/** `what` says where the value came from. */
export function asFamily(value: unknown, what: string): Family {
  const family = Object(value) as Partial<Family>;
  if (typeof family.name === "string" && typeof family.prove === "function") return family as Family;
  const reason = `${what} must be a family, with a name and a prove function`;
  throw misspeltField(family, ["name", "prove"]) ?? new Failure("error", reason, { code: "family" });
}

/** What is known of how a run failed. */
interface End {
  hook?: string;
  step?: string;
  unsent?: Written;
}

export function answerOf(
  family: Family,
  { request, recorded }: Question,
  budget: Budget,
  trace?: Trace,
): Answer {
  const watch = new Watch(family);
  const end: End = {};
  const onUnsent = (chunks: readonly Chunk[], failing: Place): void => {
    end.step = failing.step;
    if (recorded) end.unsent = writtenIn(chunks, failing);
  };
  try {
    if (typeof request === "string") {
      const misspelt = misspeltField(family, ["translate"]);
      if (misspelt) return failureOf(misspelt);
      return { kind: "translation", tptp: watch.run("translate", () => translated(family, request)) };
    }
    const certificate = watch.run(family.readText ? "readText" : "schema", () =>
      certificateIn(family, request),
    );
    const { chunks, witnesses } = watch.run("prove", () =>
      runFamily(family, request.problem, certificate, limited(budget, request.work), {
        trace,
        onUnsent,
        watch: watch.evidence,
      }),
    );
    return { kind: "proof", written: writtenIn(chunks), witnesses };
  } catch (error) {
    return failureOf(watch.misspelling(error) ?? error, { ...end, hook: watch.throwerOf(error) });
  }
}

export function failureOf(error: unknown, { hook, step, unsent }: End = {}): Answer {
  if (error instanceof BadField)
    return { kind: "bad field", path: [...error.path], expected: error.expected };
  if (error instanceof Failure) {
    const { verdict, reason, details } = error;
    const code = details.code === "family" || details.code === "not-rebuilt" ? details.code : undefined;
    return { kind: "failure", verdict, reason, details: { ...details, code }, unsent };
  }
  const reason = `${hook === undefined ? "the family" : `the family's ${hook}`} threw an exception: ${messageOf(error)}`;
  const stack = error instanceof Error ? error.stack : undefined;
  return { kind: "failure", verdict: "undecided", reason, details: { code: "family", step, stack }, unsent };
}

function writtenIn(chunks: readonly Chunk[], failing?: Place): Written {
  const legends = chunks.flatMap((chunk) => chunk.legend?.() ?? []);
  const counts = new Map<Place, number[]>();
  const countsAt = (place: Place): number[] =>
    counts.get(place) ?? (counts.set(place, []).get(place) as number[]);
  for (const { places } of legends) for (const [count, place] of places) countsAt(place).push(count);
  const others = [...counts.keys()].filter((place) => place !== failing);
  return {
    bytes: concatenate(chunks.map(({ bytes }) => bytes)),
    steps: [...others, ...(failing ? [failing] : [])].map((place) => ({
      step: place.step,
      line: place.line,
      counts: countsAt(place),
    })),
    introduced: legends.flatMap(({ introduced }) => introduced),
  };
}
