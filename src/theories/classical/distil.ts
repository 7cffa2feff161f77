// What can be read off a maximal certificate that the kernel has accepted.
import { Failure } from "../../base/failure.js";
import { builtInFamilies, targetsOf } from "./certificate/families.js";
import { workFor } from "./certificate/index.js";
import { problemOf } from "./certificate/problem.js";
import { runnerOf } from "../../fpc/runner.js";
import { limited } from "../../fpc/elaborate.js";
import { decodeMaximal } from "../../fpc/maxc/decode.js";
import type { MaximalProof } from "../../fpc/maxc/proof.js";
import { factsOf, type ProofFacts } from "../../fpc/queries.js";
import { kernel } from "../../kernel/classical/index.js";
import { type Checked, openSession, withIncludes } from "../shared/checker.js";

export async function query(checked: Checked): Promise<ProofFacts> {
  return unlessItFails("cannot be queried", async () => factsOf(await decode(checked)));
}

/** Gives the way to a certificate of the target, as JSON text. It throws at once where there is no such target. */
export async function distiller(target: string): Promise<(checked: Checked) => Promise<string>> {
  const families = await builtInFamilies();
  const family = families.find((candidate) => targetsOf(candidate).includes(target));
  if (!family)
    throw new Failure(
      "error",
      `cannot distil to ${target}, only to ${families.flatMap(targetsOf).join(", ")}`,
      { code: "usage" },
    );

  return (checked) =>
    unlessItFails(`cannot be expressed as ${target}`, async () => {
      const proof = await decode(checked);
      const certificate = { fpc: family.name, ...family.distil?.(proof, target.split("/").at(1)) };
      const text = printCertificate(certificate);

      // Nothing is handed out that does not check.
      const { problem, options, budget } = checked;
      const work = workFor(text.length + problem.bytes.length, options);
      const { chunks } = await runnerOf(family).elaborate(
        { problem: proof.problem, text, json: certificate, work },
        budget,
      );
      const session = openSession(kernel, withIncludes(problem));
      for (const { bytes } of chunks) session.feed(bytes);
      if (session.finish().kind !== "accepted")
        throw new Failure("undecided", "the kernel refused the result");
      return text;
    });
}

async function decode({ problem, maximal, options, budget }: Checked): Promise<MaximalProof> {
  const share = limited(budget, workFor(maximal.length, options));
  return decodeMaximal(await problemOf(withIncludes(problem), problem.syntax === "dimacs"), maximal, share);
}

/** The proof is right by now, so no failure here rejects it. */
async function unlessItFails<T>(trouble: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { limit } = error.details;
    throw new Failure("undecided", `the proof checks, but ${trouble}: ${error.reason}`, limit && { limit });
  }
}

/** A line for each field, and for each item of a list of steps. */
function printCertificate(certificate: object): string {
  const fields = Object.entries(certificate).map(([key, value]: [string, unknown]) => {
    const listed = Array.isArray(value) && value.length > 1;
    const text = listed
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
    return `  ${JSON.stringify(key)}: ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
