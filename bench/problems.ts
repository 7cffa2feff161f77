// From a problem's file to the kernel: archives beside their own tools, and includes.
import { appendFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  figure,
  maxchecker,
  medianSeconds,
  peakMegabytes,
  peer,
  run,
  type Section,
  skip,
  target,
} from "./harness.js";

const MEGABYTE = 1e6;
const PROBLEM_BYTES = 500 * MEGABYTE;
const LITTLE_MEMORY = { atMost: 200 };
const [ERROR, UNDECIDED] = [2, 3];

/** Each tool's command to pack `$0` into `$1`, and to unpack `$0`. */
const TOOLS = {
  gzip: ['gzip -c "$0" > "$1"', 'gzip -dc "$0"'],
  zip: ['zip -qj - "$0" > "$1"', 'unzip -p "$0"'],
  zstd: ['zstd -c "$0" > "$1"', 'zstd -dc "$0"'],
  xz: ['xz -1 -T0 -c "$0" > "$1"', 'xz -dc "$0"'],
  bzip2: ['bzip2 -c "$0" > "$1"', 'bzip2 -dc "$0"'],
  lz4: ['lz4 -c "$0" > "$1"', 'lz4 -dc "$0"'],
};

const shell = (script: string, ...args: string[]): void => run(["sh", "-c", script, ...args]);

/** Clauses over nearby variables, as encodings have. The kernel stops at the first line, so only the unpacking is timed. */
function writeProblem(path: string): void {
  writeFileSync(path, "p is no header\n");
  let [variable, state] = [1000, 1];
  const near = (): number => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 26;
  while (statSync(path).size < PROBLEM_BYTES) {
    const gates = Array.from({ length: 20_000 }, () => {
      const [a, b, c] = [variable - near(), variable - near(), ++variable];
      return `-${c} ${a} 0\n-${c} ${b} 0\n${c} -${a} -${b} 0\n`;
    });
    appendFileSync(path, gates.join(""));
  }
}

async function unpacking(scratch: string): Promise<void> {
  const [problem, archive, unpacked] = ["problem", "archive", "unpacked"].map((name) => join(scratch, name));
  writeProblem(problem);
  const ours = (path: string) => () =>
    run(
      maxchecker("check", path, "/dev/null"),
      (status, stdout) => status === ERROR && stdout.includes("the header"),
    );
  for (const [name, [pack, unpack]] of Object.entries(TOOLS)) {
    if (!peer(name)) {
      skip(name, "it is not on PATH");
      continue;
    }
    shell(pack, problem, archive);
    const [we, toFile, toNowhere] = await medianSeconds(3, [
      ours(archive),
      () => shell(`rm -f "$1"; ${unpack} > "$1"`, archive, unpacked),
      () => shell(`${unpack} > /dev/null`, archive),
    ]);
    target(`${name}, 500 MB: the whole command, over the tool into a file`, we / toFile, { atMost: 2 });
    figure("  over the tool into /dev/null", we / toNowhere);
    figure("  by the clock", we, "s");
  }
  rmSync(unpacked, { force: true });
}

async function hostileArchives(scratch: string): Promise<void> {
  const [archive, proof] = ["archive", "proof"].map((name) => join(scratch, name));
  writeFileSync(proof, "0\n");
  const [endless, tiny] = ["yes c | head -c 3000000000", "printf 'p cnf 0 1\\n0\\n'"];
  for (const [what, content, tool, status] of [
    ["3 GB in gzip", endless, "gzip", UNDECIDED],
    ["3 GB in zstd", endless, "zstd", UNDECIDED],
    ["3 GB in xz", endless, "xz -0 -T0", UNDECIDED],
    ["3 GB in lz4", endless, "lz4", UNDECIDED],
    ["3 GB in zip", endless, "zip -q -1 - -", UNDECIDED],
    ["a window of 2 GiB in zstd", tiny, "zstd --long=31", 0],
    ["a dictionary of 1 GiB in xz", tiny, "xz --lzma2=dict=1GiB,mf=hc3", 0],
    ["a dictionary of 1 GiB in lzma", tiny, "xz --format=lzma --lzma1=dict=1GiB,mf=hc3", 0],
  ] as const) {
    shell(`${content} | ${tool} > "$0"`, archive);
    target(`peak memory on ${what}`, await peakMegabytes([archive, proof], { status }), LITTLE_MEMORY, "MB");
  }
  truncateSync(archive, 0);
  truncateSync(archive, 3000 * MEGABYTE);
  const refusing = await peakMegabytes([archive, proof], { status: UNDECIDED });
  target("peak memory on a plain file of 3 GB", refusing, LITTLE_MEMORY, "MB");
}

async function includes(scratch: string): Promise<void> {
  const write = (name: string, length: number, line: (i: number) => string): string => {
    writeFileSync(join(scratch, name), Array.from({ length }, (_, i) => `${line(i)}\n`).join(""));
    return join(scratch, name);
  };
  const proof = write("proof", 1, () => "cnf(f, plain, $false, inference(false, [], [falsity])).");
  const problem = (name: string, count: number, line: (i: number) => string) =>
    maxchecker(
      "check",
      write(name, count + 1, (i) => (i < count ? line(i) : "cnf(falsity, axiom, $false).")),
      proof,
    );

  const selective = [400, 4000].map((count) => {
    write(`${count}.ax`, 25 * count, (i) => `fof(a${i}, axiom, p(c${i})).`);
    return problem(`selective-${count}.p`, count, (i) => `include('${count}.ax', [a${25 * i}]).`);
  });
  for (let i = 0; i < 10_000; i++) write(`own-${i}.ax`, 1, () => `fof(a${i}, axiom, p(c${i})).`);
  const separate = [1000, 10_000].map((count) =>
    problem(`own-${count}.p`, count, (i) => `include('own-${i}.ax').`),
  );
  const [few, many, fewFiles, manyFiles] = await medianSeconds(3, [...selective, ...separate]);
  figure("400 selective includes of a file of 10,000 axioms", few, "s");
  target("4,000 of a file of 100,000, over that", many / few, { atMost: 13 });
  target("10,000 included files, over 1,000", manyFiles / fewFiles, { atMost: 13 });

  for (let i = 0; i < 60; i++) write(`twice-${i}.p`, 2, () => `include('twice-${i + 1}.p').`);
  write("twice-60.p", 1, () => "cnf(falsity, axiom, $false).");
  const refusing = (files: number) => () =>
    run(maxchecker("check", join(scratch, `twice-${60 - files}.p`), proof), (status) => status === UNDECIDED);
  const [twenty, sixty] = await medianSeconds(3, [refusing(20), refusing(60)]);
  figure("refusing 20 files that each include the next twice", twenty, "s");
  figure("refusing 60", sixty, "s");
}

export const sections: Section[] = [
  { name: "unpacking", run: unpacking },
  { name: "unpacking-hostile", run: hostileArchives },
  { name: "scaling-includes", run: includes },
];
