// A process that outlives a `prove` that was killed outright, to end its prover and remove its folder.
import { rmSync } from "node:fs";
import { text } from "node:stream/consumers";
import { ProcessTree } from "./process-tree.js";

// Each line names the prover that runs from then on, or is empty. The input ends when `prove` does.
const leader = Number((await text(process.stdin)).split("\n").at(-2));
if (leader > 1) await new ProcessTree(leader).kill();
rmSync(process.argv[2], { recursive: true, force: true });
