// Stands in for an extracted kernel. A problem is `number N`, and a certificate is a frame of two factors of N.
const numberIn = (problem) => Number(/^number (\d{1,9})\s*$/.exec(String.fromCharCode(...problem))?.[1]);

function outcome(_, { number, bytes }) {
  if (!number) return { kind: "unreadable", line: 1, column: 1, cause: "expected `number N`" };
  if (bytes.length < 24) return undefined;
  const factors = [...new Int32Array(Uint8Array.from(bytes.slice(16, 24)).buffer)];
  return factors.every((factor) => factor > 1) && factors[0] * factors[1] === number
    ? { kind: "accepted", conclusion: "composite", details: { factors } }
    : { kind: "refused", step: 0, reason: "those are not its factors", detail: 0 };
}

export default {
  start: (_, problem) => ({ number: numberIn(problem), bytes: [] }),
  feed: ({ number, bytes }, chunk) => ({ number, bytes: [...bytes, ...chunk] }),
  outcome,
  syntax: () => "numbers",
  view: (_, { number }) => `${number} has a proper factor`,
};
