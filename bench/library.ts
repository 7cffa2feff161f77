// The library in a process that goes on running, as in a server.
import { spawnSync } from "node:child_process";
import { figure, median, type Section, target } from "./harness.js";

const CALLS = 10_000;

/** A process of its own, so that nothing else is warm or on the heap. */
const PROGRAM = `
  import { check } from "maxchecker";
  const { signal } = new AbortController();
  const measure = async (options) => {
    const [times, megabytes] = [[], []];
    for (let call = 1; call <= ${CALLS}; call++) {
      const start = performance.now();
      const { verdict } = await check("p cnf 2 3\\n1 2 0\\n-1 0\\n-2 0\\n", "4 0 2 3 1 0\\n", options);
      times.push(performance.now() - start);
      if (verdict !== "verified") throw new Error(verdict);
      if (call % 1000 === 0) megabytes.push(process.memoryUsage.rss() / 1e6);
    }
    return { times, megabytes };
  };
  console.log(JSON.stringify([await measure({}), await measure({ signal })]));`;

function library(): void {
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", PROGRAM], {
    encoding: "utf8",
  });
  if (stderr) throw new Error(stderr);
  const [plain, withSignal] = JSON.parse(stdout) as { times: number[]; megabytes: number[] }[];
  figure("a small call on the caller's thread", median(plain.times), "ms");
  figure("the first call with a signal", withSignal.times[0], "ms");
  target("a small call with a signal, once warm", median(withSignal.times), { atMost: 5 }, "ms");
  for (const [name, { megabytes }] of Object.entries({
    "on the caller's thread": plain,
    "with a signal": withSignal,
  }))
    for (const thousands of [1, 5, 10])
      figure(`resident memory after ${thousands},000 calls ${name}`, megabytes[thousands - 1], "MB");
}

export const sections: Section[] = [{ name: "library", run: library }];
