import { kernel } from "../src/kernel/classical/index.js";
import { medianSeconds, type Section, target } from "./harness.js";
import { type Certificate, deepBranch, longBackbone, PROBLEM, wideClause } from "./kernel-certificates.js";

const ROUNDS = 7;

// Even the smaller sizes outgrow the young generation, so that both runs pay for what they keep.
const SHAPES = [
  { name: "long backbone", unit: "lemmas", build: longBackbone, size: 50_000 },
  { name: "wide clause", unit: "literals", build: wideClause, size: 20_000 },
  { name: "deep branch", unit: "cuts", build: deepBranch, size: 20_000 },
];

function check({ chunks }: Certificate): void {
  const session = kernel.open(Buffer.from(PROBLEM));
  for (const chunk of chunks) session.feed(chunk);
  const outcome = session.finish();
  if (outcome.kind !== "accepted") throw new Error(`The kernel answered ${JSON.stringify(outcome)}`);
}

async function measure(): Promise<void> {
  for (const { name, unit, build, size } of SHAPES) {
    const [small, large] = [build(size), build(10 * size)];
    const [smallTime, largeTime] = await medianSeconds(ROUNDS, [() => check(small), () => check(large)]);
    target(`${name}, ${10 * size} ${unit}`, large.nodes / largeTime / 1e6, { atLeast: 2 }, "M nodes/s");
    target(`${name}, over a tenth the size`, largeTime / smallTime, { atMost: 13 });
  }
}

export const sections: Section[] = [{ name: "kernel", run: measure }];
