// Runs the sections whose names start with one of the arguments, or all of them.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { type Section, tally } from "./harness.js";

async function allSections(): Promise<Section[]> {
  const files = readdirSync(new URL(".", import.meta.url)).filter(
    (file) => file.endsWith(".ts") && file !== "main.ts",
  );
  const sections: Section[] = [];
  for (const file of files) {
    const module = (await import(`./${file.replace(/\.ts$/, ".js")}`)) as { sections?: Section[] };
    sections.push(...(module.sections ?? []));
  }
  return sections;
}

async function runSection(section: Section): Promise<void> {
  console.log(`\n${section.name}`);
  const scratch = mkdtempSync(join(tmpdir(), "maxchecker-bench-"));
  try {
    await section.run(scratch);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

// Node reads these certificates at every start, which would inflate `node -e 0` and flatter each ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const prefixes = process.argv.slice(2);
const sections = await allSections();
const unknown = prefixes.find((prefix) => !sections.some(({ name }) => name.startsWith(prefix)));
if (unknown !== undefined) {
  console.error(`No section ${unknown}. There are: ${sections.map(({ name }) => name).join(", ")}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const section of sections)
  if (prefixes.length === 0 || prefixes.some((prefix) => section.name.startsWith(prefix)))
    await runSection(section);
console.log(`\nTargets: ${tally.met} met, ${tally.missed} missed, ${tally.skipped} skipped`);
