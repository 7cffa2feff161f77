import { readdirSync, readFileSync } from "node:fs";
import { FAMILY_NAMES } from "../../../../src/theories/classical/certificate/families.js";

/** Each family's problem and certificate, as text. */
export const examples = FAMILY_NAMES.map((family) => {
  const read = (stem: string) =>
    readFileSync(
      `examples/${family}/${readdirSync(`examples/${family}`).find((file) => file.startsWith(stem))}`,
      "utf8",
    );
  return { family, problem: read("problem."), certificate: read("certificate.json") };
});
